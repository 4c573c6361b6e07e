import type { ReactNode } from 'react';
import type { Visit } from '@/app/_lib/visit';
import { ButtonLink } from '@/components/button';
import { Card } from '@/components/card';
import { savedWords } from '@/components/payments/words';
import { nextPayment, type AutopayView } from '@/lib/domain/autopay/outlook';
import { scheduleWords } from '@/lib/domain/autopay/words';
import { autopay } from '@/lib/messages/autopay';
import { wordsOf } from '@/lib/messages/words';
import { AutopayTag } from './parts';
import { nextWords, onceOf } from './words';

/** For the overview: the next automatic payment, or an invitation to set one up. */
export function AutopaySummary({ here: { language, href }, live }: { here: Visit; live: AutopayView[] }): ReactNode {
  const t = wordsOf(autopay, language);
  const urgency = (view: AutopayView): string => (view.trouble ? '' : (nextPayment(view)?.dueOn ?? 'never'));
  const [first] = live.toSorted((a, b) => urgency(a).localeCompare(urgency(b)));
  if (!first) {
    return (
      <Card title={t('title')}>
        <p className="text-muted">{t('lead')}</p>
        <ButtonLink look="small" href={href('/account/autopay/new')}>
          {t('setUp')}
        </ButtonLink>
      </Card>
    );
  }
  return (
    <Card title={t('name', onceOf(first.terms))} aside={<AutopayTag language={language} view={first} />}>
      <div>
        <p className="text-lg font-bold">{nextWords(language, first)}</p>
        <p className="text-sm text-muted">{scheduleWords(language, first.terms)}</p>
        {first.method && <p className="text-sm text-muted">{savedWords(language, first.method)}</p>}
      </div>
      <ButtonLink look="small" href={href(live.length > 1 ? '/account/autopay' : `/account/autopay/${first.id}`)}>
        {t('manage', live.length > 1 ? { once: 'no' } : onceOf(first.terms))}
      </ButtonLink>
    </Card>
  );
}
