/** The sample lines of every test of the posting file's formats. */
import { day } from '@/lib/base/day';
import { cents } from '@/lib/base/money';
import type { PostingRecord } from '@/lib/formats/state-records';

/** No property is null, so that a field which a format drops is noticed. */
export const PAYMENT: PostingRecord = {
  trackingNumber: '0000000042',
  confirmation: '4821930117',
  orderState: 'OH',
  countyCode: '047',
  caseNumber: '7000005198',
  orderNumber: 'DR4281275',
  payerId: '300000004646',
  payerSsn: '012000066',
  payeeId: '300000004700',
  senderName: 'Panadería Muñoz y Compañía, Sociedad Anónima',
  fein: '001000001',
  tpn: '500000001001',
  collectedOn: day('2026-12-18'),
  method: 'check',
  source: 'employer',
  instrumentNumber: '88107',
  amount: cents(27283),
  paymentTotal: cents(296088),
  costRecovery: cents(250),
  unidentified: false,
  medical: true,
  terminated: false,
  lumpSum: true,
  noPay: false,
};

export const UNKNOWN: PostingRecord = {
  ...PAYMENT,
  trackingNumber: '0000000043',
  orderState: null,
  countyCode: null,
  caseNumber: null,
  orderNumber: null,
  payerSsn: null,
  unidentified: true,
};
