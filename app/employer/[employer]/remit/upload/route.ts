import { takeUpload } from '@/app/employer/_lib/upload';
import { beginUpload, waitBriefly } from '@/lib/domain/remittances/uploads';

export function POST(request: Request): Promise<Response> {
  return takeUpload(request, '/remit', async ({ ctx, actor }, file) => {
    const begun = await beginUpload(ctx, actor, file);
    if ('problem' in begun) return `/remit?refused=${begun.problem}`;
    await waitBriefly(ctx, begun.remittanceId);
    return `/remittances/${begun.remittanceId}`;
  });
}
