/** The lockbox CSV, which is of our own design. See docs/state-files.md. */
import { dollars, oneOf, optional, requiredText, text } from '@/lib/formats/csv/cells';
import { recentDate } from '@/lib/formats/csv/date-cells';
import { claimedNumber, fein, lettersAndDigits, ssn } from '@/lib/formats/csv/identifier-cells';

export const recordColumn = { record: oneOf('line', 'total') };

/** The same on every line of one payment. */
export const paymentColumns = {
  office: requiredText('the name or code of the office', 40),
  reference: lettersAndDigits(30),
  received_date: recentDate,
  method: oneOf('check', 'money-order', 'cash'),
  check_number: optional(lettersAndDigits(16)),
  source: oneOf('parent', 'employer', 'other-state', 'other'),
  sender_name: text(100),
  fein,
  payment_amount: dollars,
};

export const lineColumns = {
  // Money with a wrong case number is still money, and goes to research.
  case_number: optional(claimedNumber(40)),
  ssn,
  last_name: optional(text(100)),
  first_name: optional(text(100)),
  amount: dollars,
};

export const DISPENSABLE = ['check_number', 'fein', 'ssn', 'last_name', 'first_name'];
