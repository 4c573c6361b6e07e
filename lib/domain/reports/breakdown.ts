/** Money by channel, by method and by county. */
import { sum, type Cents } from '@/lib/base/money';
import { listCounties } from '../cases/counties';
import type { Context } from '../context';
import type { Payment } from '../payments/transitions';
import { totalOf } from './report';

export const CHANNELS: Record<Payment['channel'], string> = {
  web: 'Website, signed in',
  guest: 'Website, no account',
  phone: 'Phone line',
  agent: 'Agent',
  autopay: 'Autopay',
  bank: 'Sent to our bank',
  lockbox: 'Lockbox',
};

export const METHODS: Record<Payment['method'], string> = {
  card: 'Card',
  debit: 'Bank debit',
  credit: 'Bank credit',
  check: 'Check',
  'money-order': 'Money order',
  cash: 'Cash',
};

export interface Total {
  lines: number;
  amount: Cents;
}

export interface Slice extends Total, Pick<Payment, 'channel' | 'method'> {
  /** Empty for unidentified money. */
  countyCode: string;
}

export interface Part extends Total {
  name: string;
}

export interface Breakdown extends Total {
  channels: Part[];
  methods: Part[];
  counties: Part[];
}

function added(all: Total[]): Total {
  return { lines: totalOf(all, 'lines'), amount: sum(all.map(({ amount }) => amount)) };
}

/** The largest first. */
export function partsOf<Each extends Total>(all: Each[], nameOf: (each: Each) => string): Part[] {
  return [...new Set(all.map(nameOf))]
    .map((name) => ({ name, ...added(all.filter((each) => nameOf(each) === name)) }))
    .sort((a, b) => b.amount - a.amount || a.name.localeCompare(b.name));
}

export async function breakDown(ctx: Context, slices: Slice[]): Promise<Breakdown> {
  const names = new Map((await listCounties(ctx)).map(({ code, name }) => [code, name]));
  return {
    ...added(slices),
    channels: partsOf(slices, ({ channel }) => CHANNELS[channel]),
    methods: partsOf(slices, ({ method }) => METHODS[method]),
    counties: partsOf(slices, ({ countyCode: code }) =>
      code ? (names.get(code) ?? `County ${code}`) : 'Unidentified',
    ),
  };
}
