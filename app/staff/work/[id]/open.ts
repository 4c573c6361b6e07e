import { notFound } from 'next/navigation';
import type { RouteProps } from '@/app/_lib/route';
import { idFrom } from '@/app/staff/_lib/form';
import type { StaffVisit } from '@/app/staff/_lib/guard';
import { Refused } from '@/lib/domain/access';
import { workDetails, type WorkDetails } from '@/lib/domain/work/details';

export interface ItemProps {
  here: StaffVisit;
  item: WorkDetails;
  /** Turns the history's name for someone into their own. */
  named(actor: string): string;
}

export async function openItem({ ctx, actor }: StaffVisit, { params }: RouteProps<'id'>): Promise<WorkDetails> {
  return workDetails(ctx, actor, idFrom((await params).id)).catch((error: unknown) => {
    throw error instanceof Refused ? notFound() : error;
  });
}
