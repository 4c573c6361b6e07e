/** Setting up direct deposit, and freezing a change that someone else made. */
import { must } from '@/lib/base/failure';
import { sourceOf } from '@/lib/domain/calls/record';
import { authorizationFor, confirmEnrollment } from '@/lib/domain/deposits/enroll';
import { freezeByCode, freezeChange } from '@/lib/domain/deposits/freeze';
import { sendDepositCode, type CodeWay } from '@/lib/domain/deposits/proof';
import { depositStatus } from '@/lib/domain/deposits/status';
import { whereIsMyMoney } from '@/lib/domain/disbursements/answer';
import { sendReturnedByCheck } from '@/lib/domain/disbursements/missing-checks';
import { depositInWords } from '@/lib/domain/disbursements/words';
import { LETTER_CODE_LENGTH, TEXT_CODE_LENGTH } from '@/lib/domain/identity/codes';
import { findUser } from '@/lib/domain/identity/users';
import { binding, callerOf, choice, listed, named } from '../choices';
import { LETTER_CODE_ENTRY } from '../entries';
import { step, type Listed, type Move, type Scene } from '../step';

const NOT_SENT = { 'no-mobile': 'noMobile', 'no-address': 'noAddress', throttled: 'throttled' } as const;

type DepositChoice = 'finish' | 'enroll' | 'freeze' | 'byCheck';

const DEPOSIT_STEPS = { enroll: 'routing', finish: 'depositTerms', freeze: 'freezeSure' } as const;
const AFTER_DEPOSIT = ['deposit', 'routing', 'depositTerms', 'freezeSure', 'menu'] as const;

async function aboutDeposit(scene: Scene, chosen: DepositChoice): Promise<Move<(typeof AFTER_DEPOSIT)[number]>> {
  if (chosen !== 'byCheck') return { to: DEPOSIT_STEPS[chosen] };
  const done = await sendReturnedByCheck(scene.ctx, callerOf(scene));
  return { to: 'menu', say: [scene.t(done ? 'goesByCheck' : 'nothingToChange')] };
}

async function freeze(scene: Scene): Promise<Move<'menu'>> {
  const done = await freezeChange(scene.ctx, callerOf(scene));
  return { to: 'menu', say: [scene.t(done ? 'frozen' : 'nothingToChange')] };
}

async function sendCode(scene: Scene, by: CodeWay): Promise<Move<'depositCode' | 'depositProof' | 'deposit' | 'menu'>> {
  const { t } = scene;
  const sent = await sendDepositCode(scene.ctx, callerOf(scene), by, scene.language);
  if (sent === 'no-draft') return { to: 'deposit' };
  if (sent !== 'sent') return { to: 'depositProof', say: [t(NOT_SENT[sent])] };
  return by === 'text' ? { to: 'depositCode', say: [t('codeTexted')] } : { to: 'menu', say: [t('codeMailed')] };
}

export const deposits = {
  deposit: step({
    leadsTo: AFTER_DEPOSIT,
    verified: true,
    serves: true,
    topic: 'direct-deposit',
    async say(scene) {
      const { deposit, stuck } = await whereIsMyMoney(scene.ctx, callerOf(scene));
      const offered: Record<DepositChoice, boolean> = {
        enroll: !deposit.frozen,
        finish: deposit.draft !== null && !deposit.frozen,
        freeze: deposit.freezable,
        byCheck: stuck.some(({ status }) => status === 'returned'),
      };
      scene.notes.list = (Object.keys(offered) as DepositChoice[]).map((value): Listed<DepositChoice> | null => {
        const said = named(scene, value, { lastFour: deposit.draft?.lastFour ?? '' });
        return offered[value] ? { ...said, value, ...(value === 'byCheck' && { binding: true }) } : null;
      });
      return [...depositInWords(deposit, scene.language), ...(deposit.frozen ? [scene.t('agentForDeposit')] : [])];
    },
    choices: (scene) =>
      listed<DepositChoice, (typeof AFTER_DEPOSIT)[number]>(scene, 'deposit', (chosen) => aboutDeposit(scene, chosen)),
  }),

  depositTerms: step({
    leadsTo: ['depositProof', 'deposit', 'menu'],
    back: 'deposit',
    verified: true,
    async say(scene) {
      const { draft } = await depositStatus(scene.ctx, callerOf(scene));
      if (!draft) return { to: 'deposit' };
      scene.notes.chosen = String(draft.id);
      return [scene.t('depositTerms'), { text: authorizationFor(scene.ctx, draft, scene.language), whole: true }];
    },
    choices: (scene) => [binding(choice(scene, 'iAgree', 'depositProof')), choice(scene, 'disagree', 'menu')],
  }),

  depositProof: step({
    leadsTo: ['depositCode', 'depositProof', 'deposit', 'menu'],
    back: 'depositTerms',
    verified: true,
    async say({ ctx, call, notes, t }) {
      notes.hasMobile = Boolean((await findUser(ctx, { personId: must(call.personId, 'a verified caller') }))?.mobile);
      return [t('depositProof')];
    },
    choices: (scene) => [
      choice(scene, 'byLetter', () => sendCode(scene, 'letter')),
      choice(scene, 'gotCode', 'depositCode'),
      scene.notes.hasMobile ? choice(scene, 'byText', () => sendCode(scene, 'text')) : null,
    ],
  }),

  depositCode: step({
    leadsTo: ['depositCode', 'deposit', 'agent'],
    back: 'depositProof',
    verified: true,
    say: ({ t }) => [t('depositCode')],
    entry: {
      of: 'digits',
      length: [TEXT_CODE_LENGTH, LETTER_CODE_LENGTH],
      secret: true,
      help: 'depositCode',
      async then(scene, code) {
        const { ctx, notes, language, t } = scene;
        const consent = {
          draftId: Number(must(notes.chosen, 'a draft')),
          language,
          by: { channel: 'phone', code },
        } as const;
        const result = await confirmEnrollment(ctx, callerOf(scene), consent);
        if (!('problem' in result)) return { to: 'deposit', say: [t('enrolled')] };
        if (result.problem === 'throttled') return { to: 'agent', say: [t('throttled')] };
        if (result.problem === 'code-wrong') return { to: 'depositCode', say: [t('codeWrong')], wrong: true };
        return { to: 'deposit', say: [t('notEnrolled')] };
      },
    },
  }),

  freezeSure: step({
    leadsTo: ['menu'],
    back: 'deposit',
    verified: true,
    say: ({ t }) => [{ text: t('freezeSure'), whole: true }],
    choices: (scene) => [binding(choice(scene, 'freezeIt', () => freeze(scene))), choice(scene, 'keepIt', 'menu')],
  }),

  /** Whoever diverted the deposit may have changed the PIN too, so the code in our notice is enough. */
  freezeCode: step({
    leadsTo: ['freezeCode', 'agent'],
    topic: 'direct-deposit',
    say: ({ t }) => [t('freezeCode')],
    entry: {
      ...LETTER_CODE_ENTRY,
      help: 'freezeCode',
      async then({ ctx, call, t }, code) {
        const outcome = await freezeByCode(ctx, code, sourceOf(call));
        if (outcome === 'wrong') return { to: 'freezeCode', say: [t('codeWrong')], wrong: true };
        return { to: 'agent', say: [t(outcome)] };
      },
    },
  }),
};
