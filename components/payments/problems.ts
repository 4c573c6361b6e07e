/** Why a payment cannot be made as it was asked for, and which field is at fault. */
import type { Language } from '@/lib/base/language';
import { formatDollars } from '@/lib/base/money';
import type { OrderShare } from '@/lib/domain/payments/create';
import type { DraftProblem } from '@/lib/domain/payments/drafts';
import { translator } from '@/lib/messages';

export function problemMessage(language: Language, found: DraftProblem): string {
  const t = translator(language, 'pay');
  return 'limit' in found
    ? t(`problem.${found.problem}`, { limit: formatDollars(found.limit) })
    : t(`problem.${found.problem}`);
}

export function problemField({ problem }: DraftProblem, lines: readonly OrderShare[]): string | undefined {
  if (['account-unavailable', 'account-unconfirmed', 'card-unavailable', 'cards-only'].includes(problem)) return 'way';
  const line = lines.find((each) => each.amount > 0) ?? lines[0];
  return line && `amount-${line.orderId}`;
}
