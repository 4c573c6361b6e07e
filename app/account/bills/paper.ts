import { endOfMonth, type Day } from '@/lib/base/day';
import { formatPhone } from '@/lib/base/identifiers';
import { pathIn } from '@/lib/base/language';
import { cents, formatDollars, subtract, sum } from '@/lib/base/money';
import { displayName } from '@/lib/base/names';
import { today } from '@/lib/domain/business-days';
import type { Bill } from '@/lib/domain/cases/bills';
import type { Profile } from '@/lib/domain/cases/people';
import { billCode } from '@/lib/domain/guests/bill-code';
import { addressLines } from '@/lib/domain/letters/letters';
import type { Block, Paper } from '@/lib/domain/records/downloads';
import type { IssuedBill, OrderOnRecord } from '@/lib/domain/records/orders';
import { translator } from '@/lib/messages';
import { formatDay } from '@/lib/messages/dates';
import { recordPapers } from '@/lib/messages/record-papers';
import { records } from '@/lib/messages/records';
import { wordsOf } from '@/lib/messages/words';
import { fullName, preparedToday, type Reader } from '../paper-parts';
import { itemName } from '../state-words';

export function billPath(orderId: number, month: Day): string {
  return `/account/bills/${orderId}/${month.slice(0, 7)}.pdf`;
}

interface Subject {
  payer: Profile;
  order: OrderOnRecord;
  bill: IssuedBill;
  /** The same bill with what has been paid toward it, if it is the one that the overview shows. */
  current: Bill | null;
}

export function billPaper(reader: Reader, subject: Subject): Paper {
  const { ctx, language } = reader;
  const { payer, order, bill, current } = subject;
  const t = wordsOf(recordPapers, language);
  const account = translator(language, 'account');
  const dueOn = endOfMonth(bill.month);
  const note = (text: string): Block => ({ kind: 'paragraph', small: true, text });
  const arrears = `${account(bill.arrears < 0 ? 'bill.credit' : 'bill.pastDue')}: ${formatDollars(cents(Math.abs(bill.arrears)))}`;
  const asOf = account('bill.asOf', { date: formatDay(bill.arrearsAsOf, language, 'long') });
  const online: Block[] = [
    { kind: 'heading', text: t('bill.online') },
    {
      kind: 'facts',
      facts: [
        [t('bill.web'), ctx.settings.url + pathIn(language, '/pay')],
        [t('bill.code'), billCode(ctx, order.caseNumber)],
      ],
    },
  ];
  return {
    title: t('bill.title'),
    subtitle: [
      fullName(payer),
      formatDay(bill.month, language, 'month'),
      translator(language, 'payments')('order', { caseNumber: order.caseNumber, orderNumber: order.orderNumber }),
    ].join(' · '),
    reference: preparedToday(reader),
    blocks: [
      {
        kind: 'callout',
        label: current ? account('bill.left') : t('bill.amount'),
        value: formatDollars(current?.leftToPay ?? bill.monthly),
        note: account(dueOn < today(ctx) ? 'balance.overdue' : 'balance.due', {
          date: formatDay(dueOn, language, 'long'),
        }),
      },
      charges(reader, subject),
      { kind: 'paragraph', text: `${arrears}. ${asOf}.` },
      note(!current && dueOn < today(ctx) ? `${t('bill.past')} ${t('bill.record')}` : t('bill.record')),
      ...(order.open ? [...online, coupon(reader, subject)] : [note(t('bill.closed'))]),
    ],
  };
}

function charges({ language }: Reader, { bill, current }: Subject): Block {
  const account = translator(language, 'account');
  const rest = subtract(bill.monthly, sum(bill.items.map((item) => item.monthly)));
  return {
    kind: 'table',
    columns: [
      { heading: wordsOf(recordPapers, language)('bill.item'), width: 4 },
      { heading: wordsOf(records, language)('column.amount'), align: 'right' },
    ],
    rows: [
      ...bill.items.map((item) => [itemName(language, item), formatDollars(item.monthly)]),
      ...(rest === 0 ? [] : [[account('bill.rest'), formatDollars(rest)]]),
    ],
    totals: [
      [account('bill.total', { month: formatDay(bill.month, language, 'monthName') }), formatDollars(bill.monthly)],
      ...(current?.paid ? [[account('bill.paid'), formatDollars(cents(-current.paid))]] : []),
    ],
  };
}

function coupon({ ctx, language }: Reader, { payer, order, bill, current }: Subject): Block {
  const t = wordsOf(recordPapers, language);
  const words = wordsOf(records, language);
  const account = translator(language, 'account');
  const { county, caseNumber, orderNumber } = order;
  return {
    kind: 'coupon',
    instruction: t('bill.cut'),
    heading: t('bill.coupon'),
    facts: [
      [t('bill.name'), fullName(payer)],
      [words('column.case'), caseNumber],
      [words('column.order'), orderNumber],
      [t('bill.due'), formatDay(endOfMonth(bill.month), language, 'short')],
      [current ? account('bill.left') : t('bill.amount'), formatDollars(current?.leftToPay ?? bill.monthly)],
    ],
    amountLabel: t('bill.enclosed'),
    sendTo: county?.address.line1
      ? [
          t('bill.sendTo'),
          ...addressLines({
            name: account('bill.county', { name: displayName(county.name) }),
            address: county.address,
          }),
        ]
      : [t('bill.askWhere', { phone: formatPhone(ctx.policy.contact.phone) })],
    barcode: `${caseNumber} ${orderNumber}`,
  };
}
