import type { Command } from 'commander';
import { must } from '@/lib/base/failure';
import { Refused } from '@/lib/domain/access';
import { decideApproval } from '@/lib/domain/approvals/decide';
import { findApproval } from '@/lib/domain/approvals/find';
import type { Context } from '@/lib/domain/context';
import { workDetails } from '@/lib/domain/work/details';
import { define, done, wholeNumber, withDatabase, type Options } from '../command';
import type { Outcome } from '../output';

/** Names the work item, whose number is not the approval's own, since that is what `work approve` takes. */
export async function awaitingApproval(ctx: Context, approvalId: number, said: string): Promise<Outcome> {
  const { itemId } = must(await findApproval(ctx, approvalId), 'the approval');
  const message = `${said} They can run "opensdu work approve ${itemId}", or approve it in the console.`;
  return { json: { ok: true, message, itemId }, text: [message] };
}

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
      .action((id: number, note: string | undefined, options: Options) =>
        withDatabase(options, async (ctx, operator) => {
          const { approval } = await workDetails(ctx, operator, id);
          if (!approval) throw new Refused(`Work item ${id} is not an approval.`);
          await decideApproval(ctx, operator, approval.id, decision, note ?? '');
          return done(`Work item ${id} is ${decision}.`);
        }),
      );
  }
}
