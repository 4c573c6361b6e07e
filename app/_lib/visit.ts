import { revalidatePath } from 'next/cache';
import { headers } from 'next/headers';
import { redirect } from 'next/navigation';
import { cache } from 'react';
import { formatPhone } from '@/lib/base/identifiers';
import { pathIn, splitLanguage, type Language } from '@/lib/base/language';
import { PATH_HEADER, PEER_HEADER } from '@/lib/base/shared';
import type { Context } from '@/lib/domain/context';
import { context } from './context';

/** What a page or a form's action knows of any request. */
export interface Visit {
  ctx: Context;
  language: Language;
  /** The path and query that were asked for, without the language. */
  path: string;
  /** A path's address in this language. */
  href(path: string): string;
  /** The number to call for help, ready for a sentence. */
  phone: string;
}

export const visit = cache(async (): Promise<Visit> => {
  const ctx = await context();
  const [pathname = '/', search] = ((await headers()).get(PATH_HEADER) ?? '/').split('?');
  const query = new URLSearchParams(search);
  query.delete('_rsc');
  const { language, path } = splitLanguage(pathname);
  return {
    ctx,
    language,
    // Two leading slashes would make a link to this page a link to another site.
    path: path.replace(/^[/\\]+/, '/') + (query.size > 0 ? `?${query}` : ''),
    href: (to) => pathIn(language, to),
    phone: phoneWords(ctx.policy.contact.phone),
  };
});

/** From ten digits or E.164, kept on one line. */
export function phoneWords(number: string): string {
  return formatPhone(number.slice(-10)).replace(' ', '\u00a0');
}

/** The network address that the request came from, for rate limits. */
export async function callerAddress(): Promise<string> {
  return (await headers()).get(PEER_HEADER) ?? '';
}

/** Ends an action that has changed something. The browser forgets the pages that it holds, so Back shows the truth. */
export function goTo(address: string): never {
  revalidatePath('/', 'layout');
  redirect(address);
}

const LOOPBACK = ['localhost', '127.0.0.1', '[::1]'];

/** Where another site should send this browser back to. A cookie for 127.0.0.1 is not sent to localhost. */
export async function returnOrigin(ctx: Context): Promise<string> {
  const isLoopback = (url: string): boolean => URL.canParse(url) && LOOPBACK.includes(new URL(url).hostname);
  const origin = (await headers()).get('origin') ?? '';
  return isLoopback(ctx.settings.url) && isLoopback(origin) ? new URL(origin).origin : ctx.settings.url;
}
