import type { Command } from 'commander';
import { formatDollars } from '@/lib/base/money';
import { findDisbursement, payAgain, requestStopOrVoid, staffDisbursement } from '@/lib/domain/disbursements/staff';
import { define, done, withDatabase, type Options } from '../command';
import { table } from '../output';
import { awaitingApproval } from './approvals';

export function addDisbursementCommands(program: Command): void {
  const disbursement = program
    .command('disbursement')
    .description("act on one of the state's disbursements, by its number");

  define(disbursement, 'show <number>', 'show how it stands, each try at paying it, and what can be done').action(
    (number: string, options: Options) =>
      withDatabase(options, async (ctx, operator) => {
        const found = await staffDisbursement(ctx, operator, { number });
        const state = found.heldFor ? `held (${found.heldFor})` : found.state;
        const tries = found.payouts.map((each) => [
          each.issuedOn,
          each.method,
          String(each.checkNumber ?? ''),
          each.state,
        ]);
        return {
          json: found,
          text: [
            `${formatDollars(found.amount)} on case ${found.caseNumber}: ${state}`,
            ...(tries.length > 0 ? table([['Issued', 'By', 'Check', 'State'], ...tries]) : []),
            found.awaitsApproval
              ? 'A stop or a void waits for approval.'
              : `You can: ${found.actions.join(', ') || 'nothing'}`,
          ],
        };
      }),
  );

  define(disbursement, 'pay-again <number> <reason>', 'pay one that is held, at the next close').action(
    (number: string, reason: string, options: Options) =>
      withDatabase(options, async (ctx, operator) => {
        await payAgain(ctx, operator, (await findDisbursement(ctx, { number })).id, reason);
        return done(`Disbursement ${number} goes at the next close.`);
      }),
  );

  for (const [action, description] of [
    ['stop', 'ask to stop its check and pay it again'],
    ['void', 'ask to cancel it and give the money back to the state'],
  ] as const) {
    define(disbursement, `${action} <number> <reason>`, description).action(
      (number: string, reason: string, options: Options) =>
        withDatabase(options, async (ctx, operator) => {
          const id = await requestStopOrVoid(
            ctx,
            operator,
            (await findDisbursement(ctx, { number })).id,
            action,
            reason,
          );
          return awaitingApproval(ctx, id, `The ${action} waits for a second person.`);
        }),
    );
  }
}
