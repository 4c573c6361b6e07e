import type { Context } from '../context';

export async function reconcileDue(_ctx: Context): Promise<void> {}
