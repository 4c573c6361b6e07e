/** What the state holds or has adjusted. */
import type { ReactNode } from 'react';
import { Card, Section } from '@/components/card';
import { Notice } from '@/components/notice';
import { AmountRow, SummaryList } from '@/components/summary-list';
import { Tag } from '@/components/tag';
import type { Day } from '@/lib/base/day';
import { formatPhone } from '@/lib/base/identifiers';
import { formatDollars } from '@/lib/base/money';
import type { Hold, PayeeActivity } from '@/lib/domain/activity/holds';
import { holdInWords } from '@/lib/domain/disbursements/words';
import { formatDay } from '@/lib/messages/dates';
import { receiving } from '@/lib/messages/receiving';
import { wordsOf } from '@/lib/messages/words';
import type { PayeeVisit } from './visit';

interface Props {
  here: PayeeVisit;
  hold: Hold;
}

export function HoldNotice({ here, hold, countyPhone }: Props & { countyPhone?: string | null }): ReactNode {
  const { t, language, href } = here;
  const [, release, help] = holdInWords(hold, language);
  return (
    <Notice tone="warn" title={t('hold.title', { amount: formatDollars(hold.amount) })}>
      <p>
        {wordsOf(receiving, language)(`hold.reason.${hold.category}`)} {release} {help}
      </p>
      {hold.changes.length > 0 && (
        <div className="max-w-lg">
          <HoldLines here={here} hold={hold} />
        </div>
      )}
      {hold.category === 'bad-address' ? (
        <a href={href('/account/address')} className="link inline-block">
          {t('hold.address')}
        </a>
      ) : (
        countyPhone && (
          <p>
            {t('hold.county')}{' '}
            <a href={`tel:+1${countyPhone}`} className="link inline-block">
              {formatPhone(countyPhone)}
            </a>
          </p>
        )
      )}
    </Notice>
  );
}

/** Every hold, those that are over included, and the adjustments that belong to none. */
export function HoldHistory({ here, activity }: { here: PayeeVisit; activity: PayeeActivity }): ReactNode {
  const { t, language } = here;
  const others = activity.adjustments.filter(({ holdId }) => holdId === null).reverse();
  if (activity.holds.length + others.length === 0) return null;
  return (
    <Section title={t('hold.heading')}>
      {activity.holds.toReversed().map((hold) => (
        <Card key={hold.id}>
          <p>{hold.amount > 0 ? <Tag tone="warn">{t('hold.left')}</Tag> : <Tag tone="plain">{t('hold.over')}</Tag>}</p>
          <HoldLines here={here} hold={hold} />
          {hold.amount > 0 && <p className="text-sm text-muted">{holdInWords(hold, language).slice(0, 2).join(' ')}</p>}
        </Card>
      ))}
      {others.length > 0 && (
        <Card>
          <SummaryList>
            {others.map(({ id, on, amount, caseNumber, refersTo }) => (
              <AmountRow
                key={id}
                label={t('hold.adjustment', { date: formatDay(on, language, 'short') })}
                note={
                  refersTo
                    ? t('hold.ofReceipt', { caseNumber, reference: refersTo })
                    : t('case', { number: caseNumber })
                }
              >
                {formatDollars(amount)}
              </AmountRow>
            ))}
          </SummaryList>
        </Card>
      )}
    </Section>
  );
}

/** A hold, with each adjustment and release as a line under it. */
function HoldLines({ here: { t, language }, hold }: Props): ReactNode {
  const date = (on: Day) => ({ date: formatDay(on, language, 'short') });
  return (
    <SummaryList>
      <AmountRow label={t('hold.first', date(hold.heldOn))} note={t('case', { number: hold.caseNumber })}>
        {formatDollars(hold.original)}
      </AmountRow>
      {hold.changes.map(({ kind, on, amount }, index) => (
        <AmountRow key={index} label={t(`hold.${kind}`, date(on))}>
          {formatDollars(amount)}
        </AmountRow>
      ))}
      {hold.changes.length > 0 && hold.amount > 0 && (
        <AmountRow label={t('hold.left')}>{formatDollars(hold.amount)}</AmountRow>
      )}
    </SummaryList>
  );
}
