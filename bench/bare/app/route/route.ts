import { nameOf } from '../person';

export async function POST(request: Request): Promise<Response> {
  return new Response(await nameOf(await request.text()));
}
