/**
 * QWRT050A: the day's payments. A detail field takes its value from the PostingRecord property of the same name. Stored
 * files are read with this layout for good, so no field may move, and a new one must be `optional`.
 */
import { layout } from '@/lib/formats/fixed-width/layout';
import {
  constant,
  count,
  date,
  digits,
  flag,
  identifier,
  money,
  optional,
  text,
  unused,
} from '@/lib/formats/fixed-width/meanings';
import { paymentMethod, paymentSource } from './codes';

const LENGTH = 375;

/** The file is in order of its records' first so many bytes. */
export const SORT_KEY_LENGTH = 60;

const key = (type: string) =>
  ({
    businessDate: ['DTE-SETTLEMENT', 1, '9(08)', date],
    unit: ['CDE-SDU-SOURCE', 9, 'X', identifier],
    sequence: ['NBR-FILE-SEQ', 10, '9(03)', constant('001')],
    type: ['CDE-TYPE-RECORD', 13, '9', constant(type)],
  }) as const;

export const header = layout(LENGTH, {
  ...key('0'),
  lowestKey: ['KEY', 14, 'X(47)', constant('0'.repeat(47))],
  fileId: ['CDE-FILE-ID', 61, 'X(20)', text],
});

export const detail = layout(LENGTH, {
  ...key('1'),
  orderState: ['CDE-STATE', 14, 'X(02)', optional(identifier)],
  countyCode: ['CDE-COUNTY-SETS', 16, 'X(03)', optional(identifier)],
  fein: ['NBR-EMPL-FEIN', 19, 'X(12)', optional(identifier)],
  caseNumber: ['NBR-CASE', 31, '9(10)', optional(digits)],
  orderNumber: ['NBR-ORDER', 41, 'X(12)', optional(identifier)],
  senderName: ['NAM-PYMT-SOURCE', 61, 'X(30)', text],
  collectedOn: ['DTE-COLLECTION', 91, '9(08)', date],
  payerId: ['NBR-OBLIGOR-PARTC', 99, '9(12)', optional(digits)],
  payerSsn: ['NBR-OBLIGOR-SSN', 111, '9(09)', optional(digits)],
  medical: ['CDE-MED-SUPP', 121, 'X', flag],
  terminated: ['CDE-EMPL-TERM', 122, 'X', flag],
  amount: ['AMT-PAYMENT', 123, '9(09)V99', money],
  unidentified: ['CDE-UNIDENTIFIED', 134, 'X', flag],
  editCode: ['CDE-EDIT', 135, 'X(03)', unused],
  confirmation: ['NBR-OWL-TRACKING', 138, 'X(27)', identifier],
  trackingNumber: ['NBR-CSS-TRACKING', 165, '9(10)', digits],
  worker: ['NBR-WORKER', 175, 'X(06)', unused],
  receivedOn: ['DTE-RECEIVED', 181, '9(08)', date],
  depositedOn: ['DTE-DEPOSITED', 189, '9(08)', date],
  payeeId: ['NBR-PAYEE-PARTC', 197, '9(12)', optional(digits)],
  noOrder: ['CDE-NO-ORDER-SW', 209, 'X', flag],
  method: ['CDE-PYMT-METHOD', 210, 'X(02)', paymentMethod],
  source: ['CDE-PYMT-SOURCE', 212, 'X(04)', paymentSource],
  paymentTotal: ['AMT-TOTAL-INSTR', 216, '9(09)V99', money],
  instrumentNumber: ['CDE-PYMT-ID', 227, 'X(16)', optional(identifier)],
  cardAuthorization: ['CDE-CC-AUTH', 243, 'X(06)', unused],
  cardExpiry: ['DTE-CC-EXPIRE', 249, '9(08)', unused],
  tpn: ['NBR-TPN', 257, 'X(12)', optional(identifier)],
  senderId: ['NBR-PAYOR-ID', 269, 'X(20)', unused],
  accountNumber: ['NBR-ACCT', 289, 'X(18)', unused],
  routingNumber: ['NBR-ROUT-TRANS', 307, 'X(09)', unused],
  collectionId: ['CDE-PYMT-COLL-ID', 316, 'X', unused],
  jointReturn: ['CDE-JOINT-RTRN-SW', 321, 'X', constant('N')],
  lumpSum: ['CDE-LUMP-SUM-SW', 322, 'X', flag],
  noPay: ['CDE-VAC-NOPAY', 323, 'X', flag],
  held: ['CDE-HELD', 324, 'X', constant('N')],
  hasCostRecovery: ['CDE-COST-RECOVERY', 325, 'X', flag],
  costRecovery: ['AMT-COST-RECOVERY', 326, '9(07)V99', money],
  correspondence: ['CDE-CORRESPONDENCE', 335, 'X', constant('N')],
  addressChange: ['CDE-ADDRESS-CHANGE', 336, 'X', constant('N')],
});

export const trailer = layout(LENGTH, {
  ...key('9'),
  highestKey: ['KEY', 14, 'X(47)', constant('9'.repeat(47))],
  details: ['NBR-ITEM-CNT', 61, '9(09)', count],
  total: ['AMT-ITEM-TOT', 70, '9(11)V99', money],
});
