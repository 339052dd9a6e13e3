import { Secret, TOTP } from 'otpauth';
import { encode } from 'uqr';

export interface TotpOffer {
  /** In base 32, as an authenticator app takes it by hand. */
  readonly secret: string;
  /** The QR code's side in modules, and its dark ones as an SVG path. */
  readonly qr: { readonly size: number; readonly path: string };
}

export function offerTotp(email: string): TotpOffer {
  const secret = new Secret({ size: 20 });
  const { size, data } = encode(new TOTP({ issuer: 'storescope', label: email, secret }).toString(), { border: 4 });
  const path = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : ''))).join('');
  return { secret: secret.base32, qr: { size, path } };
}

/** The number of the 30 seconds that a code belongs to. One step either way is allowed, for a clock that is off. */
export function stepOfCode(secret: string, code: string): number | undefined {
  if (!/^[A-Z2-7]{32}$/.test(secret) || !/^\d{6}$/.test(code)) return undefined;
  const totp = new TOTP({ secret: Secret.fromBase32(secret) });
  const timestamp = Date.now();
  const drift = totp.validate({ token: code, timestamp, window: 1 });
  return drift === null ? undefined : totp.counter({ timestamp }) + drift;
}
