/** Taking a bank account and reading it back, for a debit or for direct deposit. */
import { must } from '@/lib/base/failure';
import { isRoutingNumber } from '@/lib/base/identifiers';
import { checkAccount, type TypedAccount } from '@/lib/domain/ach/bank-accounts';
import { draftEnrollment } from '@/lib/domain/deposits/enroll';
import { nameOfPayer } from '@/lib/domain/payments/create';
import { draftWithAccount, findDraft } from '@/lib/domain/payments/drafts';
import { callerOf, choice } from '../choices';
import { beginPaying, problemInWords } from '../paying';
import { slowly } from '../speech';
import { step, type Move, type Scene } from '../step';

const ONWARD = ['review', 'way', 'depositTerms', 'deposit'] as const;

function ofType({ notes }: Scene, type: TypedAccount['type']): Move<'accountCheck'> {
  notes.bank = { ...notes.bank, type };
  return { to: 'accountCheck' };
}

/** A name cannot be keyed, so the account must be the caller's own, which the words that they agree to say. */
async function useAccount(scene: Scene): Promise<Move<(typeof ONWARD)[number]>> {
  const { ctx, call, notes } = scene;
  const holderName = await nameOfPayer(ctx, must(call.personId, 'a verified caller'));
  const account = { ...notes.bank, holderName } as TypedAccount;
  delete notes.bank;

  if (call.topic === 'direct-deposit') {
    const drafted = await draftEnrollment(ctx, callerOf(scene), account);
    if ('draft' in drafted) return { to: 'depositTerms' };
    return { to: 'deposit', say: [scene.t(drafted.problem === 'same-account' ? 'sameAccount' : 'notEnrolled')] };
  }
  const draft = must(await findDraft(ctx, callerOf(scene), notes.paying ?? ''), 'the draft');
  const made = await draftWithAccount(ctx, callerOf(scene), draft, account);
  if ('problem' in made) return { to: 'way', say: [problemInWords(scene, made)] };
  beginPaying(scene, made.draftId);
  return { to: 'review' };
}

export const bankAccount = {
  routing: step({
    leadsTo: ['account'],
    back: ({ call }) => (call.topic === 'direct-deposit' ? 'deposit' : 'way'),
    verified: true,
    say: ({ t }) => [t('routing')],
    entry: {
      of: 'digits',
      length: [9, 9],
      help: 'routing',
      then({ notes }, routingNumber) {
        notes.bank = { routingNumber };
        return isRoutingNumber(routingNumber) ? { to: 'account' } : null;
      },
    },
  }),

  account: step({
    leadsTo: ['accountType'],
    back: 'routing',
    verified: true,
    say: ({ t }) => [t('account')],
    entry: {
      of: 'digits',
      length: [4, 17],
      secret: true,
      help: 'account',
      then({ notes }, accountNumber) {
        const { routingNumber = '' } = notes.bank ?? {};
        const form = { holderName: '', type: '', routingNumber, accountNumber, accountNumberAgain: accountNumber };
        const checked = checkAccount(form);
        if ('faults' in checked && checked.faults.accountNumber) return null;
        notes.bank = { routingNumber, accountNumber };
        return { to: 'accountType' };
      },
    },
  }),

  accountType: step({
    leadsTo: ['accountCheck'],
    back: 'account',
    verified: true,
    say: ({ t }) => [t('accountType')],
    choices: (scene) => [
      choice(scene, 'checking', () => ofType(scene, 'checking')),
      choice(scene, 'savings', () => ofType(scene, 'savings')),
    ],
  }),

  accountCheck: step({
    leadsTo: [...ONWARD, 'routing'],
    back: 'accountType',
    verified: true,
    say({ notes, t }) {
      const { type = '', routingNumber = '', accountNumber = '' } = notes.bank ?? {};
      return [t('routingIs'), slowly(routingNumber), t('accountIs', { type }), slowly(accountNumber)];
    },
    choices: (scene) => [choice(scene, 'right', () => useAccount(scene)), choice(scene, 'wrong', 'routing')],
  }),
};
