import { Refusal } from '../refusal/index.ts';

/** Gives the name back, once it is known to stay inside the uploads folder. */
export function checkFileName(name: string): string {
  if (/[\\\0]/.test(name) || name.split('/').some((part) => part === '' || part === '.' || part === '..')) {
    throw new Refusal('invalid', `${JSON.stringify(name)} is not a file name inside the uploads folder.`);
  }
  return name;
}
