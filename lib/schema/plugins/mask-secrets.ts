/** Shorter than this, a secret is masked only where it stands as a word: "a" occurs in any sentence. */
const SHORT = 4;

export function maskIn(message: string, secret: string): string {
  if (secret.length >= SHORT) return message.replaceAll(secret, '******');
  return message.replace(/[^\s"'`:,.]+/g, (word) => (word === secret ? '******' : word));
}
