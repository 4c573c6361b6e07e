import type { ReactNode } from 'react';
import { Heading } from '../heading';
import { Icon } from '../icon';
import { formatConfirmation } from '@/lib/base/identifiers';
import type { Language } from '@/lib/base/language';
import type { TrackedPayment } from '@/lib/domain/payments/tracking';
import { translator } from '@/lib/messages';
import { leadWords } from './words';

interface Props {
  language: Language;
  payment: Pick<TrackedPayment, 'status' | 'steps' | 'paidOn' | 'confirmation'>;
  /** Where its receipt goes, if anywhere. */
  email: string | null;
  title: string;
}

/** Only a payment that stands gets the large confirmation number, which a parent takes as proof of paying. */
export function Headline({ language, email, payment, title }: Props): ReactNode {
  const t = translator(language, 'tracking');
  const { status } = payment;
  const lead = leadWords(language, payment);
  if (!lead) return <Heading>{title}</Heading>;
  return (
    <div className="spotlight rounded-3xl p-6 text-center sm:p-10 print:p-0">
      <span className="mx-auto mb-5 grid size-14 place-items-center rounded-full bg-white text-good print:hidden">
        <Icon name={status === 'in-review' ? 'clock' : 'check'} className="size-8" />
      </span>
      <h1 className="text-title font-heavy">{title}</h1>
      <p className="mt-3 text-balance text-accent-pale">{lead}</p>
      <dl className="mt-6 border-t border-white/25 pt-6 print:mt-0 print:pt-3">
        <dt className="text-sm text-accent-pale">{translator(language, 'payments')('confirmation')}</dt>
        <dd className="mt-1 text-title font-heavy tracking-normal tabular-nums [word-spacing:0.2em]">
          {formatConfirmation(payment.confirmation)}
        </dd>
      </dl>
      {email && <p className="mt-3 text-sm text-accent-pale print:hidden">{t('receipt', { email })}</p>}
    </div>
  );
}
