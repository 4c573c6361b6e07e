import type { ReactNode } from 'react';
import type { Visit } from '@/app/_lib/visit';
import { Card } from '@/components/card';
import { Quotation } from '@/components/notice';
import { PaymentAmounts } from '@/components/payments/amounts';
import { StatusTag } from '@/components/payments/payment-list';
import { methodWords } from '@/components/payments/words';
import { FactRow, SummaryList } from '@/components/summary-list';
import { formatConfirmation } from '@/lib/base/identifiers';
import type { TrackedPayment } from '@/lib/domain/payments/tracking';
import { translator } from '@/lib/messages';
import { formatDay, formatMoment } from '@/lib/messages/dates';

export function Details({ here: { ctx, language }, payment }: { here: Visit; payment: TrackedPayment }): ReactNode {
  const t = translator(language, 'tracking');
  const { timeZone } = ctx.policy;
  const { confirmation, madeHere, authorization } = payment;
  const moment = formatMoment(payment.createdAt, timeZone, language);
  const receipts = payment.lines.flatMap((line) => line.receiptNumber ?? []);
  return (
    <>
      <Card title={t('details')} aside={<StatusTag language={language} status={payment.status} />}>
        <PaymentAmounts
          language={language}
          payment={payment}
          feeFor={madeHere ? (payment.method === 'card' ? 'card' : 'debit') : null}
        />
        <hr className="border-t-2 border-ink" />
        <SummaryList>
          <FactRow label={t('paidWith')} note={payment.automatic && t('automatic')}>
            {methodWords(language, payment)}
          </FactRow>
          <FactRow label={t('made')}>{madeHere ? moment : formatDay(payment.paidOn, language, 'long')}</FactRow>
          {(payment.ended || payment.status === 'unfinished') && (
            <FactRow label={translator(language, 'payments')('confirmation')}>
              {formatConfirmation(confirmation)}
            </FactRow>
          )}
          {receipts.length > 0 && <FactRow label={t('stateReceipt')}>{receipts.join(', ')}</FactRow>}
        </SummaryList>
      </Card>
      {authorization && (
        <Card title={translator(language, 'pay')('review.authorization')}>
          <p className="text-sm text-muted">{payment.automatic ? t('givenForAutopay') : t('given', { moment })}</p>
          <Quotation>
            <p lang={payment.language ?? undefined} className="whitespace-pre-line">
              {authorization}
            </p>
          </Quotation>
        </Card>
      )}
    </>
  );
}
