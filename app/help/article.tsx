import type { ReactNode } from 'react';
import { SitePage } from '@/app/_lib/site-page';
import { cutoffWords } from '@/app/_lib/times';
import { visit } from '@/app/_lib/visit';
import { CARD } from '@/components/card';
import { BackLink, Heading } from '@/components/heading';
import { LinkList, LinkRow } from '@/components/link-list';
import { feeWords } from '@/components/payments/words';
import { formatDollars } from '@/lib/base/money';
import { help } from '@/lib/messages/help';
import { wordsOf } from '@/lib/messages/words';

type ArticleName = keyof typeof help.en.articles;

const PATHS: Record<keyof typeof help.en.links, string> = {
  pay: '/account/pay',
  guest: '/pay',
  autopay: '/account/autopay',
  activate: '/activate',
  received: '/account/received',
  deposit: '/account/direct-deposit',
  counties: '/help/counties',
  security: '/security',
};

/** Where to do what each article describes. */
const LINKS: Record<ArticleName, (keyof typeof PATHS)[]> = {
  'ways-to-pay': ['pay', 'guest', 'autopay'],
  timing: ['pay', 'counties'],
  fees: ['pay', 'guest'],
  receiving: ['received', 'deposit', 'activate', 'counties'],
  'tax-refunds': ['counties'],
  privacy: ['security', 'counties'],
  accessibility: [],
};

/** `children` go between the heading and the text. */
export async function Article({ name, children }: { name: ArticleName; children?: ReactNode }): Promise<ReactNode> {
  const here = await visit();
  const { ctx, language, href, phone } = here;
  const t = wordsOf(help, language);
  const { fees, limits } = ctx.policy;
  const figures = {
    phone,
    cutoff: cutoffWords(here),
    bankFee: feeWords(language, fees.bank),
    bankMin: formatDollars(limits.bank.minCents),
    bankMax: formatDollars(limits.bank.maxCents),
    cardFee: feeWords(language, fees.card),
    cardMin: formatDollars(limits.card.minCents),
    cardMax: formatDollars(limits.card.maxCents),
  };
  // Each article has its own parts, so their keys are known only when it is read.
  const words = t as unknown as (key: string, values: typeof figures) => string;
  const title = t(`articles.${name}.title`);
  return (
    <SitePage title={title} section="help">
      <BackLink href={href('/help')}>{t('title')}</BackLink>
      <Heading lead={t(`articles.${name}.lead`)}>{title}</Heading>
      {children}
      <div className={`${CARD} space-y-6 p-5 sm:p-7`}>
        {Object.keys(help.en.articles[name].parts).map((part) => (
          <section key={part} className="break-inside-avoid">
            <h2 className="text-lg font-heavy tracking-tight">
              {words(`articles.${name}.parts.${part}.heading`, figures)}
            </h2>
            <p className="mt-1">{words(`articles.${name}.parts.${part}.text`, figures)}</p>
          </section>
        ))}
      </div>
      {LINKS[name].length > 0 && (
        <nav aria-label={t('more')} className="print:hidden">
          <LinkList>
            {LINKS[name].map((link) => (
              <LinkRow key={link} href={href(PATHS[link])}>
                <span className="font-bold text-accent">{t(`links.${link}`)}</span>
              </LinkRow>
            ))}
          </LinkList>
        </nav>
      )}
    </SitePage>
  );
}
