/** Which side has changed a value since both had `base`. `same` is neither, or both in the same way. */
export type Changed = 'same' | 'here' | 'there' | 'both';

export function whoChanged<Each>(
  { base, here, there }: { readonly base: Each; readonly here: Each; readonly there: Each },
  isSame: (ours: Each, theirs: Each) => boolean = Object.is,
): Changed {
  if (isSame(here, there)) return 'same';
  if (isSame(base, there)) return 'here';
  return isSame(here, base) ? 'there' : 'both';
}
