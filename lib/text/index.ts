export { fold, holdingWords, wordsIn } from './fold.ts';
export { decodeText, xmlEncoding } from './decode-text.ts';
export { readFileBytes, readTextFile } from './read-text-file.ts';
