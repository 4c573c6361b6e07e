import { attachment } from '@/app/_lib/download';
import { hiresTemplate } from '@/lib/domain/new-hires/uploads';
import { hiresVisit } from '../parts';

export async function GET(): Promise<Response> {
  await hiresVisit('see');
  return attachment(hiresTemplate());
}
