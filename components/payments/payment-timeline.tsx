import type { ReactNode } from 'react';
import type { Language } from '@/lib/base/language';
import type { TrackedPayment } from '@/lib/domain/payments/tracking';
import { translator } from '@/lib/messages';
import { formatDay } from '@/lib/messages/dates';
import { Card } from '../card';
import { Timeline, type Milestone } from '../timeline';

interface Props {
  language: Language;
  payment: Pick<TrackedPayment, 'steps' | 'ended' | 'status'>;
}

/** A card payment that was never made has taken no steps. It is left off paper, so that a receipt fits one page. */
export function Progress({ language, payment }: Props): ReactNode {
  if (payment.steps.length === 0) return null;
  return (
    <div className="print:hidden">
      <Card title={translator(language, 'tracking')('progress')}>
        <PaymentTimeline language={language} payment={payment} />
      </Card>
    </div>
  );
}

export function PaymentTimeline({ language, payment }: Props): ReactNode {
  const t = translator(language, 'tracking');
  const next = payment.steps.find((step) => !step.done);
  const milestones = payment.steps.map((each): Milestone => {
    const title = t(`status.${each.step}`);
    if (each.done && each.on) return { title, detail: formatDay(each.on, language, 'long'), state: 'done' };
    const detail = each.on ? t('expected', { date: formatDay(each.on, language, 'weekday') }) : t('noDate');
    return { title, detail, state: each === next ? 'next' : 'later' };
  });
  if (payment.ended) {
    const detail = formatDay(payment.ended.on, language, 'long');
    milestones.push({ title: t(`status.${payment.status}`), detail, state: 'stopped' });
  }
  return <Timeline milestones={milestones} />;
}
