/** The call flow: a table of small steps. Their words are in lib/messages/phone*.ts, and their TwiML in twiml.ts. */
import type { Step, StepName } from './step';
import { agents } from './steps/agents';
import { bankAccount } from './steps/bank-account';
import { checkout } from './steps/checkout';
import { deposits } from './steps/deposits';
import { employers } from './steps/employers';
import { guests } from './steps/guests';
import { newPin } from './steps/new-pin';
import { payees } from './steps/payees';
import { payers } from './steps/payers';
import { signIn } from './steps/sign-in';

/** The diagram draws a box around each. */
export const SECTIONS = {
  'Greeting and PIN': signIn,
  'Setting a PIN': newPin,
  'Receiving parents': payees,
  'Direct deposit': deposits,
  'Paying parents': payers,
  Guests: guests,
  'Bank account': bankAccount,
  Confirming: checkout,
  Employers: employers,
  Agents: agents,
};

export const FLOW: Record<StepName, Step> = {
  ...signIn,
  ...newPin,
  ...payees,
  ...deposits,
  ...payers,
  ...guests,
  ...bankAccount,
  ...checkout,
  ...employers,
  ...agents,
};
