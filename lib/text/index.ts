export { decodeText, xmlEncoding } from './decode-text.ts';
export { fileStamp } from './file-stamp.ts';
export { fold, holdingWords, wordsIn } from './fold.ts';
export { onOrOff } from './on-or-off.ts';
export { readFileBytes, readTextFile } from './read-text-file.ts';
