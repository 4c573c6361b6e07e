import type { Command } from 'commander';
import { Refused } from '@/lib/domain/access';
import { decideApproval } from '@/lib/domain/approvals/decide';
import { workDetails } from '@/lib/domain/work/details';
import { define, done, wholeNumber, withDatabase } from '../command';

/** An operator is known by their login name, so two people must use two logins. */
export function addApprovalCommands(work: Command): void {
  const decisions = [
    ['approve', 'approved', '[note]', 'allow what someone else has asked for'],
    ['decline', 'declined', '<reason>', 'turn down what was asked for, or take back your own request'],
  ] as const;
  for (const [name, decision, argument, description] of decisions) {
    define(work, name, description)
      .argument('<id>', 'from "work list --kind approval"', wholeNumber)
      .argument(argument)
      .action((id: number, note: string | undefined, options: { json?: boolean }) =>
        withDatabase(options, async (ctx, operator) => {
          const { approval } = await workDetails(ctx, operator, id);
          if (!approval) throw new Refused(`Work item ${id} is not an approval.`);
          await decideApproval(ctx, operator, approval.id, decision, note ?? '');
          return done(`Work item ${id} is ${decision}.`);
        }),
      );
  }
}
