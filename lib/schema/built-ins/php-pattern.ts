const CLOSING: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '<': '>' };

/** What PCRE has and JavaScript lacks, replaced by something that compiles wherever the original does. */
function inJavaScript(body: string): string {
  return body.replace(
    /\\Q.*?(?:\\E|$)|\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]])*\]|\(\?#[^)]*\)|\(\?[a-zA-Z-]+\)|\(\?(?:[>|]|[a-zA-Z-]+:|P<\w+>)|[*+?}]\+/gs,
    (token) => {
      if (token.startsWith('(')) return token.endsWith(')') ? '' : '(?:';
      return /^[\\[]/.test(token) ? 'x' : token.charAt(0);
    },
  );
}

/** Why PHP's `preg_match` would not take the text as a pattern, or null. */
export function patternFault(text: string): string | null {
  const [, open = '', rest = ''] = /^\s*([^a-zA-Z\d\s\\])(.*)$/s.exec(text) ?? [];
  if (!open) return 'It must stand between two delimiters, such as slashes.';
  const close = CLOSING[open] ?? open;
  let depth = 1;
  for (const { 0: token, index } of rest.matchAll(/\\.|./gs)) {
    depth += token === close ? -1 : Number(token === open);
    if (depth > 0) continue;
    if (!/^[imsxnADSUXJu \r\n]*$/.test(rest.slice(index + 1))) return `Only flags may follow the closing ${close}.`;
    try {
      return new RegExp(inJavaScript(rest.slice(0, index))) && null;
    } catch {
      return 'Check its brackets and repeats.';
    }
  }
  return `The closing ${close} is missing.`;
}

/** Whether Magento takes a text to be meant as a pattern, and so refuses it when it is none. */
export function looksLikePattern(text: string): boolean {
  return text.length >= 3 && /^[/#~%]|[/#~%][imsxeADSUXJu]*$/.test(text);
}

/** The pattern that finds the text in any case, as `preg_quote` writes it. */
export function quotedPattern(text: string): string {
  return `/${text.replace(/[.\\+*?[^\]$(){}=!<>|:#/-]/g, '\\$&')}/i`;
}
