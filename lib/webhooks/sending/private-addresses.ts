import { BlockList, isIP } from 'node:net';
import { networkInterfaces } from 'node:os';
import type { Environment } from '../../config/index.ts';
import { Refusal } from '../../refusal/index.ts';
import { onOrOff } from '../../text/index.ts';

export const ALLOWING = 'STORESCOPE_WEBHOOKS_ALLOW_PRIVATE';

const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIP(address) === 4 ? 'ipv4' : 'ipv6');

/** Of addresses and networks. Undefined if one is neither. */
function listOf(entries: readonly string[]): BlockList | undefined {
  const list = new BlockList();
  for (const entry of entries) {
    const [, address = '', bits] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(entry) ?? [];
    const most = isIP(address) === 4 ? 32 : 128;
    if (!isIP(address) || Number(bits) > most) return undefined;
    list.addSubnet(address, Number(bits ?? most), familyOf(address));
  }
  return list;
}

const NOT_PUBLIC_V4 = [
  ...['0.0.0.0/8', '127.0.0.0/8', '169.254.0.0/16'],
  ...['10.0.0.0/8', '100.64.0.0/10', '172.16.0.0/12', '192.168.0.0/16'],
  ...['192.0.0.0/24', '192.0.2.0/24', '192.88.99.0/24', '198.18.0.0/15', '198.51.100.0/24', '203.0.113.0/24'],
  '224.0.0.0/3',
  // It looks public, but in Azure it is the machine's own host.
  '168.63.129.16/32',
];

/** Where a gateway reaches IPv4 for a network that has only IPv6. */
const NAT64 = '64:ff9b::';
const translated = (network: string): string => NAT64 + network.replace(/\d+$/, (bits) => String(96 + Number(bits)));

/** Names what is public, so that an unknown kind of IPv6 address is not. A list takes IPv4 and its mapped form for one. */
const MAY_BE_PUBLIC = listOf(['0.0.0.0/0', '2000::/3', `${NAT64}/96`]);
const NOT_PUBLIC = listOf([
  ...NOT_PUBLIC_V4,
  ...NOT_PUBLIC_V4.map(translated),
  // Tunnels, which can wrap any IPv4 address, and the networks for documentation.
  ...['2001::/23', '2002::/16', '2001:db8::/32', '3fff::/20'],
]);

const holds = (list: BlockList | undefined, address: string): boolean =>
  isIP(address) !== 0 && Boolean(list?.check(address, familyOf(address)));

export function isPublicAddress(address: string): boolean {
  return holds(MAY_BE_PUBLIC, address) && !holds(NOT_PUBLIC, address);
}

/** Whether a connection may be made to an IP address. */
export type Guard = (address: string) => boolean;

export const ANYWHERE: Guard = () => true;

/**
 * The guard for a URL that was entered on the page: whoever may use the page must not get into the server's own
 * network.
 */
export function pageGuard(environment: Environment): Guard {
  const text = environment[ALLOWING]?.trim().toLowerCase() ?? '';
  const isOn = onOrOff(text);
  if (isOn) return ANYWHERE;
  const allowed = listOf(isOn === false ? [] : (text.match(/[^\s,]+/g) ?? []));
  if (!allowed)
    throw new Refusal('invalid', `${ALLOWING} must be 1, or IP addresses and networks such as 10.1.2.3, 10.8.0.0/16.`);
  const own = listOf(Object.values(networkInterfaces()).flatMap((each = []) => each.map(({ address }) => address)));
  return (address) => holds(allowed, address) || (isPublicAddress(address) && !holds(own, address));
}
