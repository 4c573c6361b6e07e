/** What start-up code and the sandbox's pages use of the sandbox. */
import { exclusively } from '@/db/query';
import type { Day } from '@/lib/base/day';
import type { Cents } from '@/lib/base/money';
import { today } from '@/lib/domain/business-days';
import { DEMO_PARENTS, type DemoParent } from './demo/cast';
import { hasDemo, loadDemo } from './demo/load';
import { DEMO_PAYEES } from './demo/payees';
import { samplePayroll } from './demo/sample-payroll';
import { demoStaffCode } from './demo/staff';
import { sandboxFiles, type SandboxFiles } from './files';
import type { Simulators } from './simulators';
import { REJECTED_AMOUNT } from './state/answers';
import { counterpartsAct, moveToEveningOf, nextStop, runDueWork, runJobs, type Stage } from './timetable';

export interface Sandbox extends Pick<Simulators, 'clock' | 'stripe' | 'mailbox' | 'phone'> {
  files: SandboxFiles;
  /** The amount of a line that the state rejects. */
  rejectedAmount: Cents;
  loadDemo(onProgress: (fraction: number) => void): Promise<void>;
  /** None when the sandbox was filled from other files. */
  demoParents(): Promise<readonly DemoParent[]>;
  /** What the authenticator app of one of the demo's staff shows. */
  staffCode(email: string): Promise<string | null>;
  /** A messy export for the demo's first employer. Null without the demo. */
  samplePayroll(): Promise<string | null>;
  /** The day to which the calendar's button leads. */
  nextStop(): Promise<Day>;
  moveToEveningOf(date: Day): Promise<void>;
  /** Does now all that a worker would, for when none is running. */
  catchUp(): Promise<void>;
  /** For the worker to run every minute. */
  periodic: Record<string, () => Promise<unknown>>;
}

export function createSandbox(stage: Stage): Sandbox {
  const { clock, stripe, mailbox, phone } = stage.simulators;
  return {
    clock,
    stripe,
    mailbox,
    phone,
    files: sandboxFiles(stage.ctx),
    rejectedAmount: REJECTED_AMOUNT,
    loadDemo: (onProgress) => exclusively(stage.ctx.db, 'sandbox-demo', () => loadDemo(stage, onProgress)),
    demoParents: async () => ((await hasDemo(stage)) ? [...DEMO_PARENTS, ...DEMO_PAYEES] : []),
    staffCode: (email) => demoStaffCode(stage.ctx, email),
    samplePayroll: async () => ((await hasDemo(stage)) ? samplePayroll(today(stage.ctx)) : null),
    nextStop: () => nextStop(stage.ctx),
    moveToEveningOf: (date) => moveToEveningOf(stage, date),
    async catchUp() {
      await runDueWork(stage);
      await runJobs(stage);
    },
    periodic: {
      'sandbox-bank-and-state': () => counterpartsAct(stage),
      'sandbox-card-events': () => stripe.deliverEvents(),
    },
  };
}
