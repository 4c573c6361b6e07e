import { notFound } from 'next/navigation';
import { takeUpload } from '@/app/employer/_lib/upload';
import { uploadHires } from '@/lib/domain/new-hires/uploads';

export function POST(request: Request): Promise<Response> {
  return takeUpload(request, '/new-hires', async ({ ctx, actor }, file) =>
    ctx.policy.newHires.enabled ? `/new-hires/uploads/${await uploadHires(ctx, actor, file)}` : notFound(),
  );
}
