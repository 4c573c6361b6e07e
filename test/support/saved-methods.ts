/** What a parent does with saved cards and accounts. */
import { cents } from '@/lib/base/money';
import { addBankAccount, type Validation } from '@/lib/domain/ach/validation';
import { createDraft } from '@/lib/domain/payments/drafts';
import { listMethods, parseMethodKey } from '@/lib/domain/payments/methods';
import { beginCardSetup } from '@/lib/domain/payments/saved-cards';
import { readNacha } from '@/lib/formats/nacha/read';
import { bytesSource, readAll } from '@/lib/formats/source';
import { CAL, GOOD_ACCOUNT, parentOf, VISA } from './parents';
import type { Unit } from './unit';

export async function saverOf(unit: Unit, personId = CAL) {
  const { ctx } = unit;
  const parent = await parentOf(unit, personId);
  const { actor } = parent;
  const methods = () => listMethods(ctx, actor);
  return {
    ...parent,
    methods,
    async addAccount(accountNumber = GOOD_ACCOUNT, by: Validation = 'prenote') {
      const account = { holderName: 'Cal Sato', type: 'checking', routingNumber: '121042882', accountNumber } as const;
      const { id } = await addBankAccount(ctx, actor, account, by);
      return { bankAccountId: id, savedCardId: null };
    },
    async addCard(number = VISA) {
      const back = 'http://localhost/back';
      const { cardPage } = await beginCardSetup(ctx, actor, { language: 'en', successUrl: back, cancelUrl: back });
      await parent.payAtStripe(cardPage, number);
      return parseMethodKey((await methods()).find((each) => each.card?.lastFour === number.slice(-4))!.key)!;
    },
    /** On the first order. */
    async draftWith(method, amount: number) {
      const lines = [{ orderId: (await parent.bills()).orders[0].orderId, amount: cents(amount) }];
      return createDraft(ctx, actor, {
        ...method,
        method: method.savedCardId ? 'card' : 'debit',
        lines,
        begunAt: ctx.clock.now(),
      });
    },
  };
}

export async function entriesSent(unit: Unit, date: string) {
  const file = await unit.file('ach', date);
  return file ? (await readAll(readNacha(bytesSource(file.bytes)))).items : [];
}
