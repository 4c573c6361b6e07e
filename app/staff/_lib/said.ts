/** What an action did rides in the next page's address, sealed, so that a link can neither forge nor reveal it. */
import { MINUTE_MS, systemClock } from '@/lib/base/clock';
import type { Context } from '@/lib/domain/context';
import { openJson, sealJson } from '@/lib/domain/identity/sealed';

const parse = (path: string): URL => new URL(path, 'http://console');

export function saying(ctx: Context, path: string, said: string | undefined): string {
  const url = parse(path);
  url.searchParams.delete('said');
  const until = systemClock.now().getTime() + MINUTE_MS;
  if (said) url.searchParams.set('said', sealJson(ctx, { said, until }).toString('base64url'));
  return url.pathname + url.search + url.hash;
}

export function saidIn(ctx: Context, path: string): string | null {
  const sealed = parse(path).searchParams.get('said');
  if (!sealed) return null;
  try {
    const { said, until } = openJson<{ said: string; until: number }>(ctx, Buffer.from(sealed, 'base64url'));
    return until > systemClock.now().getTime() ? said : null;
  } catch {
    return null;
  }
}
