export { decodeText } from './decode-text.ts';
export { readFileBytes, readTextFile } from './read-text-file.ts';
