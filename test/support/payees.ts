/** Parents who receive, from the fixtures, and the state's orders to pay them. */
import { expect } from 'vitest';
import { day } from '@/lib/base/day';
import { decideApproval } from '@/lib/domain/approvals/decide';
import { inTransaction } from '@/lib/domain/context';
import { confirmEnrollment, draftEnrollment } from '@/lib/domain/deposits/enroll';
import { codeFor } from '@/lib/domain/deposits/proof';
import { depositStatus } from '@/lib/domain/deposits/status';
import { whereIsMyMoney } from '@/lib/domain/disbursements/answer';
import { listDisbursements } from '@/lib/domain/disbursements/history';
import { issueCode } from '@/lib/domain/identity/codes';
import { writeDisbursements } from '@/lib/formats/sets/disbursements';
import type { Unit } from './unit';

/** Cal pays both Milo and Ada. */
export const MILO = { id: '300000000256', caseNumber: '7000000166', orderNumber: 'JU3522457' };
export const ADA = { id: '300000000374', caseNumber: '7000000292', orderNumber: 'DR0374502' };
export const KIT = { id: '300000000522', caseNumber: '7000000528', orderNumber: 'DR3118989' };
export const FAYE = { id: '300000000633', caseNumber: '7000000733', orderNumber: 'DR8056871' };

export const SUPERVISOR = { kind: 'operator', name: 'supervisor' } as const;

export function account(accountNumber: string) {
  return { holderName: 'Pat Muñoz', type: 'checking', routingNumber: '121042882', accountNumber } as const;
}

/** Each is a payee, a disbursement's number, an amount, and anything else of its record. */
export function orderToPay(unit: Unit, date: string, ...orders) {
  const on = day(date);
  const records = orders.map(([{ caseNumber, orderNumber }, number, amount, more]) => ({
    ...{ caseNumber, orderNumber, amount, number: String(number).padStart(9, '0') },
    ...{ collectedOn: on, recordedOn: on, orderedOn: on, payeeSsn: null, medical: false, otherState: null, ...more },
  }));
  return unit.importBytes(writeDisbursements(on, records));
}

export async function approveNewest(unit: Unit, decision: 'approved' | 'declined' = 'approved', by = SUPERVISOR) {
  const [{ id }] = await unit.query('select max(id) as id from approvals');
  await decideApproval(unit.ctx, by, id, decision, 'Checked.');
}

export function payeeOf({ ctx }: Unit, { id }: { id: string }) {
  const actor = { kind: 'parent', personId: id } as const;
  return {
    actor,
    answer: () => whereIsMyMoney(ctx, actor),
    deposit: () => depositStatus(ctx, actor),
    history: () => listDisbursements(ctx, actor, { limit: 50 }),
    /** By phone, with the code that a letter would bring. */
    async enroll(accountNumber: string) {
      const { draft } = await draftEnrollment(ctx, actor, account(accountNumber));
      const code = await inTransaction(ctx, (tx) => issueCode(tx, { ...codeFor(draft.id), form: 'letter' }));
      const by = { channel: 'phone', code } as const;
      expect(await confirmEnrollment(ctx, actor, { draftId: draft.id, language: 'en', by })).toEqual({
        outcome: 'confirmed',
      });
    },
  };
}

/** Closes a day and those before it, without the simulated bank and state. */
export async function closeOn(unit: Unit, date: string) {
  await unit.at(date);
  await unit.closeDay();
}
