/** A receiving parent's payments, holds, direct deposit and missing checks, in the sentences that the site uses too. */
import { must } from '@/lib/base/failure';
import { formatDollars } from '@/lib/base/money';
import { sourceOf } from '@/lib/domain/calls/record';
import { authorizationFor, confirmEnrollment } from '@/lib/domain/deposits/enroll';
import { freezeByCode, freezeChange } from '@/lib/domain/deposits/freeze';
import { sendDepositCode, type CodeWay } from '@/lib/domain/deposits/proof';
import { depositStatus } from '@/lib/domain/deposits/status';
import { whereIsMyMoney } from '@/lib/domain/disbursements/answer';
import { listDisbursements, type MissingAs } from '@/lib/domain/disbursements/history';
import { reportMissingCheck, sendReturnedByCheck } from '@/lib/domain/disbursements/missing-checks';
import { NOT_RECEIVED_AFTER } from '@/lib/domain/disbursements/routes';
import { depositInWords, disbursementInWords, holdInWords } from '@/lib/domain/disbursements/words';
import { LETTER_CODE_LENGTH, TEXT_CODE_LENGTH } from '@/lib/domain/identity/codes';
import { findUser } from '@/lib/domain/identity/users';
import { binding, callerOf, choice, listed, named } from '../choices';
import { LETTER_CODE_ENTRY } from '../entries';
import { spokenDay } from '../speech';
import { step, type Listed, type Move, type Scene } from '../step';

const RECENT = 5;
/** A check is stale after 180 days, which is this many weekly payments on two cases. */
const SEARCHED_FOR_CHECKS = 52;

const NOT_SENT = { 'no-mobile': 'noMobile', 'no-address': 'noAddress', throttled: 'throttled' } as const;

type DepositChoice = 'finish' | 'enroll' | 'freeze' | 'byCheck';

async function aboutDeposit(scene: Scene, chosen: DepositChoice): Promise<Move<'depositTerms' | 'routing' | 'menu'>> {
  const { ctx, t } = scene;
  if (chosen === 'finish') return { to: 'depositTerms' };
  if (chosen === 'enroll') return { to: 'routing' };
  const done = await (chosen === 'freeze' ? freezeChange : sendReturnedByCheck)(ctx, callerOf(scene));
  return { to: 'menu', say: [t(!done ? 'nothingToChange' : chosen === 'freeze' ? 'frozen' : 'goesByCheck')] };
}

async function sendCode(scene: Scene, by: CodeWay): Promise<Move<'depositCode' | 'depositProof' | 'deposit' | 'menu'>> {
  const { t } = scene;
  const sent = await sendDepositCode(scene.ctx, callerOf(scene), by);
  if (sent === 'no-draft') return { to: 'deposit' };
  if (sent !== 'sent') return { to: 'depositProof', say: [t(NOT_SENT[sent])] };
  return by === 'text' ? { to: 'depositCode', say: [t('codeTexted')] } : { to: 'menu', say: [t('codeMailed')] };
}

async function report(scene: Scene, as: MissingAs): Promise<Move<'menu'>> {
  const outcome = await reportMissingCheck(scene.ctx, callerOf(scene), Number(scene.notes.chosen), as);
  return { to: 'menu', say: [scene.t(`report.${outcome}`, { days: String(NOT_RECEIVED_AFTER) })] };
}

export const payees = {
  received: step({
    leadsTo: ['menu'],
    verified: true,
    serves: true,
    topic: 'status',
    async say(scene) {
      const recent = await listDisbursements(scene.ctx, callerOf(scene), { limit: RECENT });
      return recent.length > 0
        ? recent.map((each) => disbursementInWords(each, scene.language))
        : [scene.t('noneSent')];
    },
    choices: (scene) => [choice(scene, 'menu', 'menu')],
  }),

  holds: step({
    leadsTo: ['menu'],
    verified: true,
    serves: true,
    topic: 'holds',
    async say(scene) {
      const { holds } = await whereIsMyMoney(scene.ctx, callerOf(scene));
      if (holds.length === 0) return [scene.t('noHolds')];
      return holds.flatMap((hold) => [
        ...holdInWords(hold, scene.language),
        ...(hold.category === 'bad-address' ? [scene.t('agentCan')] : []),
      ]);
    },
    choices: (scene) => [choice(scene, 'menu', 'menu')],
  }),

  deposit: step({
    leadsTo: ['deposit', 'depositTerms', 'routing', 'menu'],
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
        const actsAtOnce = value === 'freeze' || value === 'byCheck';
        return offered[value] ? { ...said, value, ...(actsAtOnce && { binding: true }) } : null;
      });
      return [...depositInWords(deposit, scene.language), ...(deposit.frozen ? [scene.t('agentForDeposit')] : [])];
    },
    choices: (scene) =>
      listed<DepositChoice, 'deposit' | 'depositTerms' | 'routing' | 'menu'>(scene, 'deposit', (chosen) =>
        aboutDeposit(scene, chosen),
      ),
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

  /** Whoever diverted the deposit may have changed the PIN too, so the code in our notice is enough. */
  freezeCode: step({
    leadsTo: ['freezeCode', 'agent'],
    topic: 'direct-deposit',
    say: ({ t }) => [t('freezeCode')],
    entry: {
      ...LETTER_CODE_ENTRY,
      async then({ ctx, call, t }, code) {
        const outcome = await freezeByCode(ctx, code, sourceOf(call));
        if (outcome === 'wrong') return { to: 'freezeCode', say: [t('codeWrong')], wrong: true };
        return { to: 'agent', say: [t(outcome)] };
      },
    },
  }),

  whichCheck: step({
    leadsTo: ['whichCheck', 'checkWhy', 'menu'],
    verified: true,
    topic: 'missing-check',
    async say(scene) {
      const { ctx, notes, t } = scene;
      const recent = await listDisbursements(ctx, callerOf(scene), { limit: SEARCHED_FOR_CHECKS });
      notes.list = recent
        .filter((each) => each.reportable.length > 0)
        .map(({ id, amount, on, orderedOn }) => ({
          label: named(scene, 'whichCheck', { amount: formatDollars(amount), date: spokenDay(scene, on ?? orderedOn) })
            .label,
          words: [],
          value: id,
        }));
      return notes.list.length > 0 ? [t('whichCheck')] : { to: 'menu', say: [t('report.no-check')] };
    },
    choices: (scene) =>
      listed<number, 'whichCheck' | 'checkWhy'>(scene, 'whichCheck', (id) => {
        scene.notes.chosen = String(id);
        return { to: 'checkWhy' };
      }),
  }),

  checkWhy: step({
    leadsTo: ['menu'],
    back: 'whichCheck',
    verified: true,
    say: ({ t }) => [t('checkWhy')],
    choices: (scene) =>
      (['lost', 'stolen', 'not-received'] as const).map((as) => choice(scene, as, () => report(scene, as))),
  }),
};
