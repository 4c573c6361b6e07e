/** Taking a file. It is not a server action, so that it knows who is asking and how much before it reads. */
import { signedIn } from '@/app/_lib/auth';
import { visit } from '@/app/_lib/visit';
import { fileOf } from '@/components/form/state';
import { EMPLOYER_PATHS } from '@/lib/domain/employers/paths';
import { UPLOAD_LIMITS } from '@/lib/domain/remittances/uploads';
import { employerVisit, idAfter, type EmployerVisit } from './visit';

/** The file, and the form around it. */
const LARGEST_BODY = UPLOAD_LIMITS.bytes + 16 * 1024;

const seeOther = (location: string): Response => new Response(null, { status: 303, headers: { location } });

/** `formPage` is the employer's page that posts here, and `take` gives the one to go on to. */
export async function takeUpload(
  request: Request,
  formPage: string,
  take: (here: EmployerVisit, file: { name: string; bytes: Uint8Array }) => Promise<string>,
): Promise<Response> {
  const anyone = await visit();
  const form = anyone.href(EMPLOYER_PATHS.home(idAfter(anyone, 'employer')) + formPage);
  if (!isFromThisSite(request)) return new Response(null, { status: 403 });
  // The form's page asks for a sign-in, and can be come back to.
  if (!(await signedIn())) return seeOther(form);
  const here = await employerVisit('see');
  if (!here.may('prepare')) return seeOther(form);

  const file = await fileIn(request);
  if (typeof file === 'string') return seeOther(`${form}?refused=${file}`);
  return seeOther(here.at(await take(here, { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })));
}

/** The check that Next makes of a server action. */
function isFromThisSite({ headers }: Request): boolean {
  const origin = headers.get('origin') ?? '';
  return URL.canParse(origin) && new URL(origin).host === (headers.get('x-forwarded-host') ?? headers.get('host'));
}

async function fileIn({ body, headers }: Request): Promise<File | 'empty' | 'too-large'> {
  if (Number(headers.get('content-length')) > LARGEST_BODY) return 'too-large';
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      size += chunk.length;
      if (size > LARGEST_BODY) stream.terminate();
      else stream.enqueue(chunk);
    },
  });
  const form = await new Response(body?.pipeThrough(limit, { preventCancel: true }), { headers })
    .formData()
    .catch(() => null);
  if (size > LARGEST_BODY) return 'too-large';
  return (form && fileOf(form, 'file')) ?? 'empty';
}
