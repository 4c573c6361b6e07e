/** Employers from the fixtures, and what their users do on the site. */
import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { expect } from 'vitest';
import { SYSTEM } from '@/lib/domain/access';
import { inTransaction } from '@/lib/domain/context';
import { addAccount } from '@/lib/domain/employers/accounts';
import { addMember, enrollEmployer } from '@/lib/domain/employers/registration';
import { listRoster } from '@/lib/domain/employers/roster';
import { createUser } from '@/lib/domain/identity/users';
import { confirmRemittance } from '@/lib/domain/remittances/confirm';
import { findRemittance } from '@/lib/domain/remittances/history';
import { choosePlan } from '@/lib/domain/remittances/plan';
import { reviewRemittance } from '@/lib/domain/remittances/review';
import { listRows } from '@/lib/domain/remittances/rows';
import { beginUpload, stageUpload, uploadToRead } from '@/lib/domain/remittances/uploads';
import { readPayroll } from '@/lib/formats/payroll/read';
import { fixture, type Unit } from './unit';

export const RIVERBEND_FEIN = '001000001';
export const FREIGHT_FEIN = '001000002';
export const CLERK_PASSWORD = 'plum orchard in winter';

/** Twelve of Riverbend's employees for $2,960.88, the last a termination of zero. */
export const PAYROLL = readFileSync(fixture('employer/payroll.csv'), 'utf8');
export const PAYROLL_CENTS = 296_088;

export const payroll = (...rows: string[]) => [PAYROLL.split('\n')[0], ...rows, ''].join('\n');
export const textOf = async (download) => (await buffer(download.content)).toString();

export async function newUser({ ctx }: Unit, name: string) {
  const user = { name, email: `${name.toLowerCase()}@example.com`, password: CLERK_PASSWORD, language: 'en' } as const;
  const { userId } = await inTransaction(ctx, (tx) => createUser(tx, { ...user, emailVerified: true }));
  return { kind: 'user', userId } as const;
}

export const accountForm = (accountNumber: string) => ({
  holderName: 'Riverbend Foundry',
  type: 'checking',
  routingNumber: '121042882',
  accountNumber,
  accountNumberAgain: accountNumber,
});

export async function employerOf(unit: Unit, { fein = RIVERBEND_FEIN, user = 'Ann', account = '7700001111' } = {}) {
  const { ctx } = unit;
  const { userId } = await newUser(unit, user);
  const employer = await inTransaction(ctx, (tx) => enrollEmployer(tx, { userId, fein, employerName: 'Riverbend' }));
  const actor = { kind: 'employer', userId, employerId: employer.id } as const;
  const { accountId } = await addAccount(ctx, actor, accountForm(account));
  const returnUrls = { paid: 'http://localhost/paid', left: 'http://localhost/left' };

  const self = {
    actor,
    debit: { method: 'debit', bankAccountId: accountId } as const,
    async colleague(name: string, role) {
      const { userId } = await newUser(unit, name);
      await inTransaction(ctx, (tx) => addMember(tx, employer, userId, role));
      return { ...actor, userId };
    },
    employee: async (search: string) => (await listRoster(ctx, actor, { search })).items[0],
    /** What the job does. */
    async read(id: number, onProgress?) {
      const reading = await uploadToRead(ctx, SYSTEM, id);
      await stageUpload(ctx, SYSTEM, reading, await readPayroll(reading.bytes, reading.answers), onProgress);
    },
    async upload(content: string | Buffer, by = actor): Promise<number> {
      const { remittanceId } = await beginUpload(ctx, by, { name: 'payroll', bytes: Buffer.from(content) });
      await self.read(remittanceId);
      return remittanceId;
    },
    find: (id: number) => findRemittance(ctx, actor, id, 'en'),
    rows: async (id: number, filter = {}) => (await listRows(ctx, actor, id, 'en', filter)).items,
    codes: async (id: number) => (await self.rows(id)).map((row) => row.problems.map(({ code }) => code).join()),
    review: (id: number) => reviewRemittance(ctx, actor, id, 'en'),
    confirm: (id: number, terms: string, by = actor) =>
      confirmRemittance(ctx, by, id, { terms, language: 'en', returnUrls }),
    async pay(id: number, plan = self.debit) {
      expect(await choosePlan(ctx, actor, id, plan)).toEqual({ done: true });
      const result = await self.confirm(id, (await self.review(id)).terms);
      expect(result).toHaveProperty('cardPage');
      return result;
    },
  };
  return self;
}
