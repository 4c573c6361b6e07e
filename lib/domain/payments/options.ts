import type { Day } from '@/lib/base/day';
import type { Policy } from '@/lib/base/settings/policy';
import { seenPersonId, type Actor } from '../access';
import { activeAccounts, shown, type ShownAccount } from '../ach/bank-accounts';
import { debitDates } from '../ach/debit-dates';
import { debitBar, type DebitBar } from '../ach/debit-limits';
import { openBusinessDay } from '../business-days';
import type { Context } from '../context';
import { shownCard, usableCards, type ShownCard } from './saved-cards';

export interface WaysToPay {
  card: { fee: Policy['fees']['card']; creditedOn: Day; saved: ShownCard[] };
  bank:
    | { barred: DebitBar }
    | {
        barred: null;
        fee: Policy['fees']['bank'];
        accounts: (ShownAccount & { creditedOn: Day; validating: boolean })[];
        newAccountCreditedOn: Day;
      };
}

/** Each way in which this parent can pay now, with its fee and the day on which the state would credit it. */
export async function waysToPay(ctx: Context, actor: Actor): Promise<WaysToPay> {
  const personId = seenPersonId(actor);
  const [openDay, barred, accounts, cards] = await Promise.all([
    openBusinessDay(ctx),
    debitBar(ctx, personId),
    activeAccounts(ctx, personId),
    usableCards(ctx, personId),
  ]);
  const card = { fee: ctx.policy.fees.card, creditedOn: openDay, saved: cards.map(shownCard) };
  if (barred) return { card, bank: { barred } };
  return {
    card,
    bank: {
      barred,
      fee: ctx.policy.fees.bank,
      accounts: accounts.map((account) => {
        const { creditedOn, validating } = debitDates(ctx, account, openDay);
        return { ...shown(account), creditedOn, validating };
      }),
      newAccountCreditedOn: debitDates(ctx, { usableFrom: null }, openDay).creditedOn,
    },
  };
}
