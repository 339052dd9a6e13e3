import { domainToASCII } from 'node:url';
import { fillPlaceholders } from '../../rules/index.ts';
import { quoted } from '../../schema/index.ts';
import type { Rule } from '../finding.ts';
import type { Probe } from '../probe.ts';

const RULE: Rule = { name: 'cookie-domain', title: 'Cookie domains that do not fit the base URL', production: true };
const PATH = 'web/cookie/cookie_domain';
const BASE_URLS = ['web/unsecure/base_url', 'web/secure/base_url'];

/** A browser drops a cookie for any domain but the page's host, or one above it. */
export const cookieProbe: Probe = {
  path: PATH,
  judge({ read }) {
    const given = read(PATH)?.trim() ?? '';
    const domain = domainToASCII(given.replace(/^\./, ''));
    if (given === '') return undefined;
    const host = BASE_URLS.flatMap((path) => URL.parse(fillPlaceholders(read(path) ?? '', read))?.hostname ?? []).find(
      (each) => each !== domain && !(domain.includes('.') && each.endsWith(`.${domain}`)),
    );
    if (host === undefined) return undefined;
    const message = `${quoted(given)} does not cover ${host}, so nobody can sign in or keep a cart there.`;
    return { rule: RULE, severity: 'error', message, against: host };
  },
};
