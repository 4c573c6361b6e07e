import type { Context } from '@/lib/domain/context';

export async function enrollStaff(_ctx: Context): Promise<void> {}
