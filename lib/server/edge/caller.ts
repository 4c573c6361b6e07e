/** Who is calling, as far as the network can say. */
import type { IncomingMessage } from 'node:http';
import { isIPv4, isIPv6 } from 'node:net';
import { PATH_HEADER, PEER_HEADER } from '@/lib/base/shared';
import type { Step } from '../step';

/** The eight numbers of an IPv6 address. A URL gives it one spelling, with no dotted part. */
function groupsOf(address: string): number[] {
  const shortest = new URL(`http://[${address.replace(/%.*/, '')}]`).hostname.slice(1, -1);
  const [head = [], tail = []] = shortest.split('::').map((half) => half.split(':').filter(Boolean));
  return [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail].map((hex) => parseInt(hex, 16));
}

/** One name for one subscriber, who in IPv6 has a whole /64. Some proxies add a port. Null if it is no address. */
function networkOf(written = ''): string | null {
  const address = written.trim().replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2');
  if (isIPv4(address)) return address;
  if (!isIPv6(address)) return null;
  const groups = groupsOf(address);
  const hex = groups.map((group) => group.toString(16));
  const isMappedIPv4 = hex.slice(0, 6).join(':') === '0:0:0:0:0:ffff';
  if (!isMappedIPv4) return `${hex.slice(0, 4).join(':')}::/64`;
  return groups
    .slice(6)
    .flatMap((group) => [group >> 8, group & 0xff])
    .join('.');
}

/** Only what our own proxies added is believed: the caller can write anything before that. */
export function peerOf(req: IncomingMessage, proxies: number): string {
  const forwarded = proxies > 0 ? String(req.headers['x-forwarded-for'] ?? '').split(',') : [];
  return networkOf(forwarded.at(-proxies)) ?? networkOf(req.socket.remoteAddress) ?? '';
}

export const describeCaller: Step = ({ req, ctx: { settings } }, next) => {
  req.headers[PEER_HEADER] = peerOf(req, settings.proxies);
  req.headers[PATH_HEADER] = req.url;
  // Next obeys whoever has this token, which is the same in every copy of a build.
  delete req.headers['x-prerender-revalidate'];
  // Next takes a form only from the host that it believes it is, and a proxy may not have passed that on.
  const { origin } = req.headers;
  if (origin && origin === new URL(settings.url).origin) req.headers['x-forwarded-host'] = new URL(origin).host;
  return next();
};
