import type { ReactNode } from 'react';
import { cutoffWords } from '@/app/_lib/times';
import type { Visit } from '@/app/_lib/visit';
import { CARD } from '@/components/card';
import { Icon, IconBadge } from '@/components/icon';
import { LinkList, TopicRow } from '@/components/link-list';
import { feeWords } from '@/components/payments/words';
import { Tag } from '@/components/tag';
import { formatDollars } from '@/lib/base/money';
import { translator } from '@/lib/messages';

const OTHERS = [
  { who: 'receiving', path: '/account/received', icon: 'bank' },
  { who: 'employer', path: '/employer', icon: 'work' },
] as const;

/** The way in for those who have not come to pay their own support. */
export function Others({ language, href }: Visit): ReactNode {
  const t = translator(language, 'home');
  return (
    <div className="grid gap-5 md:grid-cols-2">
      {OTHERS.map(({ who, path, icon }) => (
        <LinkList key={who}>
          <TopicRow href={href(path)} icon={icon} title={t(`others.${who}`)}>
            {t(`others.${who}Text`)}
          </TopicRow>
        </LinkList>
      ))}
    </div>
  );
}

export function Ways(here: Visit): ReactNode {
  const { language } = here;
  const { fees, limits } = here.ctx.policy;
  const t = translator(language, 'home');
  const ways = (['bank', 'card', 'work'] as const).map((way) => ({
    way,
    fee: way === 'work' ? t('ways.workFee') : feeWords(language, fees[way]),
    range:
      way !== 'work' &&
      t('ways.range', { min: formatDollars(limits[way].minCents), max: formatDollars(limits[way].maxCents) }),
  }));
  return (
    <section>
      <h2 className="text-title font-heavy">{t('ways.title')}</h2>
      <ul className="mt-8 grid gap-5 lg:grid-cols-3">
        {ways.map(({ way, fee, range }) => (
          <li key={way} className={`${CARD} flex flex-col p-6 sm:p-7`}>
            <div className="flex items-center justify-between gap-3">
              <IconBadge name={way} />
              <Tag tone="info">{fee}</Tag>
            </div>
            <h3 className="mt-5 text-xl font-heavy tracking-tight">{t(`ways.${way}`)}</h3>
            <p className="mt-2 flex-1 text-muted">{t(`ways.${way}Text`, { cutoff: cutoffWords(here) })}</p>
            {range && <p className="mt-5 border-t border-line pt-4 text-sm text-muted">{range}</p>}
          </li>
        ))}
      </ul>
    </section>
  );
}

export function Journey(here: Visit): ReactNode {
  const t = translator(here.language, 'home');
  return (
    <section>
      <h2 className="text-title font-heavy">{t('journey.title')}</h2>
      <p className="mt-3 text-muted sm:text-lg">{t('journey.lead')}</p>
      <ol className="mt-10 grid lg:grid-cols-4">
        {(['authorized', 'received', 'sent', 'posted'] as const).map((step, index) => (
          <li key={step} className="relative flex gap-4 pb-8 last:pb-0 lg:flex-col lg:pr-8 lg:pb-0">
            {step !== 'posted' && (
              <span className="absolute top-5 left-5 bg-accent-pale max-lg:h-full max-lg:w-0.5 lg:h-0.5 lg:w-full" />
            )}
            <span
              aria-hidden
              className={`relative grid size-10 shrink-0 place-items-center rounded-full font-heavy text-white ring-8 ring-canvas ${step === 'posted' ? 'bg-good' : 'bg-accent'}`}
            >
              {step === 'posted' ? <Icon name="check" /> : index + 1}
            </span>
            <div>
              <h3 className="text-lg font-heavy max-lg:pt-1">
                {translator(here.language, 'tracking')(`status.${step}`)}
              </h3>
              <p className="mt-1 text-muted">{t(`journey.${step}`, { cutoff: cutoffWords(here) })}</p>
            </div>
          </li>
        ))}
      </ol>
    </section>
  );
}

export function PhoneLine({ ctx, language, phone }: Visit): ReactNode {
  const t = translator(language, 'home');
  return (
    <section className={`${CARD} flex flex-wrap items-center justify-between gap-x-12 gap-y-5 p-6 sm:p-10`}>
      <div className="max-w-xl">
        <h2 className="text-2xl font-heavy tracking-tight">{t('phone.title')}</h2>
        <p className="mt-2 text-muted">{t('phone.text')}</p>
      </div>
      <a
        href={`tel:+1${ctx.policy.contact.phone}`}
        className="link flex items-center gap-3 text-xl font-heavy tracking-tight sm:text-3xl"
      >
        <IconBadge name="phone" />
        {phone}
      </a>
    </section>
  );
}
