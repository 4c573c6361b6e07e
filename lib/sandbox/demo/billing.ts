/** The demo state's monthly billing run, from its own books of what we have posted. */
import { addMonths, endOfMonth, startOfMonth, type Day } from '@/lib/base/day';
import { cents, formatDollars, sum, type Cents } from '@/lib/base/money';
import { formatDay } from '@/lib/messages/dates';
import { leaveFile, type Outside } from '../counterpart';
import type { Mailbox } from '../mailbox/mailbox';
import type { StateBill } from '../state/files';
import { voiceOf } from '../state/voice';
import { creditedElsewhere } from './activity';
import { DEMO_PARENTS } from './cast';
import { COUNTIES, EMPLOYERS, monthlyOf, ORDERS, weeklyOf, type DemoOrder } from './world';

/** The day of the month on which the next month is billed. */
export const BILLING_DAY = '20';

export async function sendBills(outside: Outside, mailbox: Mailbox, firstMonth: Day, processedOn: Day): Promise<void> {
  const month = addMonths(startOfMonth(processedOn), 1);
  const bills: StateBill[] = [];
  for (const order of ORDERS.filter((each) => !each.employer)) {
    const item = (code: string, name: string, amount: Cents) =>
      amount > 0 ? [{ code, name, frequencyCode: 'MO', frequency: 'MONTHLY', amount, monthly: amount }] : [];
    bills.push({
      ...order,
      monthly: monthlyOf(order),
      arrears: await arrearsOf(outside, order, firstMonth, processedOn),
      obligations: [
        ...item('CHSP', 'CHILD SUPPORT', order.support),
        ...item('MEDS', 'CASH MEDICAL SUPPORT', order.medical),
      ],
    });
  }
  const rosters = EMPLOYERS.map((employer) => ({
    ...employer,
    employees: ORDERS.filter((order) => order.employer === employer).map((order) => ({
      ...order.payer,
      ...order,
      paysPerMonth: 4,
      perPay: weeklyOf(order),
      monthly: monthlyOf(order),
    })),
  }));

  const statement = { month, processedOn, arrearsAsOf: processedOn };
  const voice = voiceOf(outside);
  const ending = `${month.slice(0, 7)}.${voice.extension}`;
  await leaveFile(outside, 'state', `obligor-bills-${ending}`, await voice.obligorBills(statement, COUNTIES, bills));
  await leaveFile(outside, 'state', `employer-bills-${ending}`, await voice.employerBills(statement, rosters));
  await mailBills(mailbox, month, bills);
}

/** What was owed before this month and has not been paid. This month's payments go to this month's bill first. */
async function arrearsOf({ sql }: Outside, order: DemoOrder, firstMonth: Day, on: Day): Promise<Cents> {
  const thisMonth = startOfMonth(on);
  const [paid] = await sql<{ before: number; during: number }[]>`
    select coalesce(sum(amount) filter (where posted_on < ${thisMonth}), 0)::integer as before,
      coalesce(sum(amount) filter (where posted_on >= ${thisMonth}), 0)::integer as during
    from sandbox.state_receipts where order_number = ${order.orderNumber} and not rejected and not reversed`;
  let owed: number = order.openingArrears - creditedElsewhere(order, firstMonth, on);
  for (let month = firstMonth; month < thisMonth; month = addMonths(month, 1)) owed += monthlyOf(order);
  return cents(owed - (paid?.before ?? 0) - Math.max(0, (paid?.during ?? 0) - monthlyOf(order)));
}

/** The state prints and mails its bills itself. */
async function mailBills(mailbox: Mailbox, month: Day, bills: StateBill[]): Promise<void> {
  for (const { participantId, language } of DEMO_PARENTS) {
    const theirs = bills.filter((bill) => bill.payerId === participantId);
    const payer = theirs[0]?.payer;
    if (!payer) continue;
    const [name, due] = [formatDay(month, language, 'month'), formatDay(endOfMonth(month), language, 'long')];
    const total = formatDollars(sum(theirs.map((bill) => bill.monthly)));
    const words = {
      en: [
        `Your child support bill for ${name}`,
        `Please pay ${total} by ${due}.`,
        `Participant number: ${participantId}`,
      ],
      es: [
        `Su factura de manutención de ${name}`,
        `Pague ${total} a más tardar el ${due}.`,
        `Número de participante: ${participantId}`,
      ],
    } as const;
    const [subject, ...body] = words[language];
    const { line1, city, state, zip } = payer.address;
    await mailbox.postLetter({
      key: `bill:${participantId}:${month}`,
      to: `${payer.firstName} ${payer.lastName}, ${line1}, ${city}, ${state} ${zip}`,
      subject,
      text: body.join('\n\n'),
    });
  }
}
