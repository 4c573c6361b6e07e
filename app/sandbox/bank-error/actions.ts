'use server';

import { goTo } from '@/app/_lib/visit';
import type { FormState } from '@/components/form/state';
import { plantDifference } from '@/lib/sandbox/bank/statements/errors';
import { sandboxVisit } from '../_lib/sandbox';

export async function plantAction(): Promise<FormState> {
  await plantDifference((await sandboxVisit()).ctx.db);
  goTo('/sandbox/bank-error?planted=1');
}
