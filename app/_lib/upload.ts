import { fileOf } from '@/components/form/state';

/** Room for the form around the file. */
const FORM_BYTES = 16 * 1024;

export function seeOther(location: string): Response {
  return new Response(null, { status: 303, headers: { location } });
}

/** A posted form with its `file`. Reading stops at the limit, whatever length the request claims. */
export async function uploadIn(
  { body, headers }: Request,
  largestBytes: number,
): Promise<{ file: File; form: FormData } | 'empty' | 'too-large'> {
  const largest = largestBytes + FORM_BYTES;
  if (Number(headers.get('content-length')) > largest) return 'too-large';
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      size += chunk.length;
      if (size > largest) stream.terminate();
      else stream.enqueue(chunk);
    },
  });
  const form = await new Response(body?.pipeThrough(limit, { preventCancel: true }), { headers })
    .formData()
    .catch(() => null);
  if (size > largest) return 'too-large';
  const file = form && fileOf(form, 'file');
  return form && file ? { file, form } : 'empty';
}
