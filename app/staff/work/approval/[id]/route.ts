import { notFound, redirect } from 'next/navigation';
import { idFrom } from '@/app/staff/_lib/form';
import { staffRoute } from '@/app/staff/_lib/guard';
import { findApproval } from '@/lib/domain/approvals/find';
import { itemPath } from '../../parts';

/** For pages that know an approval, and not its work item. The item's page decides who may see it. */
export const GET = staffRoute<'id'>('see-work', async ({ ctx }, _request, { id }) => {
  const approval = await findApproval(ctx, idFrom(id));
  redirect(itemPath((approval ?? notFound()).itemId));
});
