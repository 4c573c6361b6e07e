import { notFound, redirect } from 'next/navigation';
import { idFrom } from '@/app/staff/_lib/form';
import { staffPage } from '@/app/staff/_lib/guard';
import { findApproval } from '@/lib/domain/approvals/find';
import { itemPath } from '../../parts';

/** For pages that know an approval, and not its work item. The item's page decides who may see it. */
export default staffPage<'id'>('see-work', async ({ ctx }, { params }) => {
  const approval = await findApproval(ctx, idFrom((await params).id));
  redirect(itemPath((approval ?? notFound()).itemId));
});
