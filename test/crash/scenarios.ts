/** The work that is interrupted. */
import { copyFileSync, mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { cents } from '@/lib/base/money';
import { SYSTEM } from '@/lib/domain/access';
import { billsOf } from '@/lib/domain/cases/bills';
import { collectFiles } from '@/lib/domain/files/collection';
import { deliverFiles } from '@/lib/domain/files/delivery';
import { importFile } from '@/lib/domain/files/import';
import { confirmDraft, draftState } from '@/lib/domain/payments/confirm';
import { createDraft, draftWithAccount, findDraft } from '@/lib/domain/payments/drafts';
import { refreshCardPayment } from '@/lib/domain/payments/manage';
import { listMethods, parseMethodKey } from '@/lib/domain/payments/methods';
import { beginCardSetup } from '@/lib/domain/payments/saved-cards';
import { closeThrough, currentBusinessDay } from '@/lib/domain/posting/close-day';
import { fileSource } from '@/lib/formats/source';
import type { Runtime } from '@/lib/runtime/runtime';
import { fixture, STATE_FILES } from '../support/templates';

export interface Scenario {
  /** Brings a database with the state's files to the starting point, and gives the arguments of the work. */
  prepare?(runtime: Runtime): Promise<string[]>;
  /** Puts files in the home folder. */
  furnish?(home: string): void;
  /** The `opensdu` command that does the work. Without one, actor.ts calls `act` as a page or a job would. */
  command?: string[];
  /** The work, as it is done again after the restart. */
  act(runtime: Runtime, args: string[]): Promise<unknown>;
  /** One transaction does it all, so a crash must leave the rows as they were before it or after it. */
  atomic?: boolean;
  /** The partners take what they see before the restart. Otherwise they wait until the end. */
  eager?: boolean;
  /** The steps to interrupt, where another scenario has the rest. */
  steps?: RegExp;
}

const CAL = { kind: 'parent', personId: '300000000114' } as const;
const VISA = '4242424242424242';
const BACK = 'http://localhost/back';
const CREDITS = fixture('bank/credits.ach');

async function load({ ctx }: Runtime, ...paths: string[]): Promise<string[]> {
  for (const path of paths) {
    const { status, problems } = await importFile(ctx, SYSTEM, { name: basename(path), source: fileSource(path) });
    if (status === 'refused') throw new Error(`${path}: ${problems[0]?.message}`);
  }
  return [];
}

export const loadState = (runtime: Runtime) => load(runtime, ...STATE_FILES);
export const close = ({ ctx }: Runtime) => closeThrough(ctx, SYSTEM, currentBusinessDay(ctx));

const payAtStripe = ({ sandbox }: Runtime, cardPage: string) => sandbox!.stripe.pay(cardPage.split('/').pop()!, VISA);

/** Takes a payment on two orders as far as its review page. */
async function review(runtime: Runtime, how: 'card' | 'saved-card' | 'debit'): Promise<string[]> {
  const { ctx } = runtime;
  if (how === 'saved-card') {
    const setup = await beginCardSetup(ctx, CAL, { language: 'en', successUrl: BACK, cancelUrl: BACK });
    await payAtStripe(runtime, setup.cardPage);
  }
  const { orders } = await billsOf(ctx, CAL);
  let { draftId } = await createDraft(ctx, CAL, {
    lines: [12_345, 6_789].map((amount, index) => ({ orderId: orders[index].orderId, amount: cents(amount) })),
    method: how === 'debit' ? 'debit' : 'card',
    bankAccountId: null,
    ...(how === 'saved-card' && parseMethodKey((await listMethods(ctx, CAL)).find((each) => each.card)!.key)),
    begunAt: ctx.clock.now(),
  });
  if (how === 'debit') {
    const account = {
      holderName: 'Cal Sato',
      type: 'checking',
      routingNumber: '121042882',
      accountNumber: '4400125566',
    };
    ({ draftId } = await draftWithAccount(ctx, CAL, await findDraft(ctx, CAL, draftId), account));
  }
  return [draftId, (await draftState(ctx, CAL, draftId, 'en')).review.terms];
}

/** The parent presses the button, pays on the card page if one is offered, and comes back. */
async function confirm(runtime: Runtime, [draftId, terms]: string[]): Promise<void> {
  const returnUrls = () => ({ paid: BACK, left: BACK });
  const result = await confirmDraft(runtime.ctx, CAL, { draftId, terms, language: 'en', returnUrls });
  if (result.outcome !== 'confirmed') throw new Error(`The payment was not confirmed: ${result.outcome}`);
  if (!result.cardPage) return;
  await payAtStripe(runtime, result.cardPage);
  await refreshCardPayment(runtime.ctx, CAL, result.confirmation);
}

/** Money for the posting file, a debit for the bank, and the state's orders to pay out. */
async function busyDay(runtime: Runtime): Promise<string[]> {
  await confirm(runtime, await review(runtime, 'debit'));
  return load(runtime, CREDITS, fixture('state/disbursements.dat'));
}

function importing(path: string): Scenario {
  return { command: ['import', path], act: (runtime) => load(runtime, path), atomic: true };
}

function paying(how: Parameters<typeof review>[1]): Scenario {
  return { prepare: (runtime) => review(runtime, how), act: confirm, atomic: how === 'debit' };
}

export const SCENARIOS = {
  'import-credits': importing(CREDITS),
  'import-disbursements': importing(fixture('state/disbursements.dat')),
  inbox: {
    furnish(home) {
      mkdirSync(join(home, 'inbox'), { recursive: true });
      copyFileSync(fixture('lockbox/lockbox.csv'), join(home, 'inbox', 'lockbox.csv'));
    },
    act: ({ ctx }) => collectFiles(ctx, { places: ['inbox'], quietMs: 0 }),
  },
  card: paying('card'),
  'saved-card': paying('saved-card'),
  debit: paying('debit'),
  close: {
    prepare: busyDay,
    command: ['close-day'],
    act: close,
    steps: /^before a write|closed_days|^after the rename to sandbox\/to-\w+\/\w/,
  },
  delivery: {
    async prepare(runtime) {
      await confirm(runtime, await review(runtime, 'debit'));
      await load(runtime, fixture('employer/payroll-ccd.ach'));
      await close(runtime);
      return [];
    },
    command: ['close-day'],
    act: ({ ctx }) => deliverFiles(ctx),
    eager: true,
  },
} satisfies Record<string, Scenario>;

export type ScenarioName = keyof typeof SCENARIOS;
