import { coded } from '@/lib/formats/fixed-width/meanings';
import type { Roles } from '@/lib/formats/fixed-width/read';
import type { PaymentMethod, PaymentSource } from '@/lib/formats/state-records';

/** The record types of the files that we write. */
export const ROLES: Roles = { 0: 'header', 1: 'body', 9: 'trailer' };

export const paymentMethod = coded<PaymentMethod>({
  ach: 'EF',
  visa: 'VI',
  mastercard: 'MC',
  'other-card': 'DC',
  check: 'CH',
  'money-order': 'MO',
  cash: 'CA',
});

export const paymentSource = coded<PaymentSource>({
  parent: 'OBLG',
  employer: 'EMPL',
  'other-state': 'OTNT',
  'other-state-offset': 'OTTX',
  other: 'NEMP',
});
