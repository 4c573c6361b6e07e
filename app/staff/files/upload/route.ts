/** Not a server action, so that it knows who is asking before it reads a large body. */
import { seeOther, uploadIn } from '@/app/_lib/upload';
import { staffRoute } from '@/app/staff/_lib/guard';
import { importUpload, LARGEST_UPLOAD_MB } from '@/lib/domain/files/import-reports';

export const POST = staffRoute('import-files', async ({ ctx, actor }, request) => {
  const upload = await uploadIn(request, LARGEST_UPLOAD_MB * 1024 * 1024);
  if (typeof upload === 'string') return seeOther(`/staff/files?way=in&refused=${upload}`);
  const { file, form } = upload;
  const bytes = new Uint8Array(await file.arrayBuffer());
  return seeOther(
    `/staff/files/reports/${await importUpload(ctx, actor, { name: file.name, bytes, again: form.has('again') })}`,
  );
});
