import type { Linting, Warning } from './linting.ts';

const SECRET =
  /(^|_)(password|passwd|pwd|passphrase|secret|token|(api|access|auth|private|secret|license|licence|hmac|signing)_?key)(_?(live|test|sandbox|production))?$/;
const PUBLIC = /(^|_)(public|publishable|search_only)(_|$)/;

export function* checkSecrets({ schema, fields }: Linting): Generator<Warning> {
  for (const field of fields) {
    const name = field.id.replace(/(?<=[a-z])(?=[A-Z])|-/g, '_').toLowerCase();
    if (!SECRET.test(name) || PUBLIC.test(name)) continue;
    const { type } = schema.control(field);
    if (type !== 'text' && type !== 'textarea') continue;
    yield {
      place: field.place,
      rule: 'plain-secret',
      message: `"${field.id}" looks like a secret, but is stored and shown in clear.`,
      fix: `Give it the type "obscure", or add ${field.storagePath} to STORESCOPE_SECRET_PATHS.`,
    };
  }
}
