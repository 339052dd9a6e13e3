const EDGE = ' \t\n\r\v\0';

/** PHP's `trim`, which knows fewer spaces than JavaScript's, and takes NUL for one. */
export function trimAsMagento(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && EDGE.includes(text.charAt(start))) start++;
  while (end > start && EDGE.includes(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}
