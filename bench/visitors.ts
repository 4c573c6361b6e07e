/** Parents, callers and staff. Each is signed in through the domain, and then uses the site over HTTP. */
import { randomBytes } from 'node:crypto';
import { encode } from 'next-auth/jwt';
import { getExpectedTwilioSignature } from 'twilio/lib/webhooks/webhooks.js';
import { staffMembers } from '@/db/schema';
import { must } from '@/lib/base/failure';
import { cents } from '@/lib/base/money';
import { SYSTEM, type StaffActor } from '@/lib/domain/access';
import { VOICE_PATH } from '@/lib/domain/calls/record';
import { billsOf } from '@/lib/domain/cases/bills';
import { inTransaction } from '@/lib/domain/context';
import { setCredentials } from '@/lib/domain/identity/credentials';
import { noteSecondFactor, startSession } from '@/lib/domain/identity/sessions';
import { createUser, findUser } from '@/lib/domain/identity/users';
import { createDraft, draftWithAccount, findDraft } from '@/lib/domain/payments/drafts';
import { TEST_ROUTING_NUMBER } from '@/lib/sandbox/bank/test-accounts';
import { ask, holding, type Answer } from './requests';
import type { Site } from './servers';
import { payer } from './world';

const PIN = '246810';
const PASSWORD = randomBytes(16).toString('hex');

type Browser = (path: string, headers?: Record<string, string>, body?: Buffer) => Promise<Answer>;

async function browserOf({ ctx, port }: Site, userId: number): Promise<Browser> {
  const sub = await startSession(ctx, userId);
  await noteSecondFactor(ctx, sub);
  const name = `opensdu${port}.session`;
  const cookie = `${name}=${await encode({ token: { sub }, secret: ctx.keys.derive('session-cookie'), salt: name })}`;
  return (path, headers, body) => ask(port, path, { cookie, ...headers }, body);
}

export interface Parent {
  id: string;
  open: Browser;
  /** Opens the review page of a new debit, and gives the pressing of its button. */
  review(): Promise<() => Promise<void>>;
  /** Calls and gives the PIN, and gives the asking to hear the amount due again. */
  call(): Promise<() => Promise<void>>;
}

/** The payer of case `n`. */
export async function parent(site: Site, n: number): Promise<Parent> {
  const { ctx } = site;
  const { participantId: personId, phone } = payer(n);
  const actor = { kind: 'parent', personId } as const;
  await setCredentials(ctx, SYSTEM, { personId, email: `${personId}@example.com`, password: PASSWORD, pin: PIN });
  const open = await browserOf(site, must(await findUser(ctx, { personId }), 'the user').id);

  return {
    id: personId,
    open,
    async review() {
      const lines = (await billsOf(ctx, actor)).orders.map(({ orderId }) => ({ orderId, amount: cents(1000) }));
      const begun = await createDraft(ctx, actor, {
        lines,
        method: 'debit',
        bankAccountId: null,
        begunAt: ctx.clock.now(),
      });
      if ('problem' in begun) throw new Error(begun.problem);
      const account = { holderName: 'A Parent', type: 'checking', routingNumber: TEST_ROUTING_NUMBER } as const;
      const draft = must(await findDraft(ctx, actor, begun.draftId), 'the draft');
      const ready = await draftWithAccount(ctx, actor, draft, { ...account, accountNumber: `44${n}0000` });
      if ('problem' in ready) throw new Error(ready.problem);
      return submission(site, open, `/account/pay/${ready.draftId}`);
    },
    async call() {
      const press = caller(site, `+1${phone}`);
      // A caller whose language is remembered is not asked for it.
      if (!(await press('')).body.includes('PIN')) await press('1');
      holding(await press(PIN), 'dollars');
      return async () => void holding(await press('9'), 'dollars');
    },
  };
}

function unescaped(text = ''): string {
  return text.replaceAll('&quot;', '"').replaceAll('&amp;', '&');
}

/** Sends a review page's form as a browser without JavaScript does. */
async function submission({ port }: Site, open: Browser, path: string): Promise<() => Promise<void>> {
  const { body } = holding(await open(path), 'name="terms"');
  const form = new FormData();
  const markup = body.split('<form').find((part) => part.split('</form>')[0]?.includes('name="terms"')) ?? '';
  for (const [, name = '', value] of markup
    .split('</form>')[0]
    ?.matchAll(/<input type="hidden" name="(.*?)"(?: value="(.*?)")?\/>/g) ?? []) {
    form.append(name, unescaped(value));
  }
  const encoded = new Response(form);
  const headers = { 'content-type': encoded.headers.get('content-type') ?? '', origin: `http://127.0.0.1:${port}` };
  const bytes = Buffer.from(await encoded.arrayBuffer());
  return async () => {
    const { status, location } = await open(path, headers, bytes);
    if (!location.includes('/account/payments/')) throw new Error(`A payment ended in ${status} ${location}`);
  };
}

function caller({ ctx, port }: Site, From: string): (digits: string) => Promise<Answer> {
  const CallSid = `CA${randomBytes(16).toString('hex')}`;
  const token = must(ctx.settings.secrets.TWILIO_AUTH_TOKEN, 'a token');
  let url = ctx.settings.url + VOICE_PATH;
  return async function press(Digits): Promise<Answer> {
    const form = { CallSid, From, CallStatus: 'in-progress', Digits };
    const headers = {
      'content-type': 'application/x-www-form-urlencoded',
      'x-twilio-signature': getExpectedTwilioSignature(token, url, form),
    };
    const answer = await ask(port, url.slice(ctx.settings.url.length), headers, String(new URLSearchParams(form)));
    url = unescaped(/(?:action="|<Redirect[^>]*>)([^"<]+)/.exec(answer.body)?.[1]);
    return url.includes('polls=') ? press('') : answer;
  };
}

export async function supervisor(site: Site): Promise<{ actor: StaffActor; open: Browser }> {
  const { ctx } = site;
  const name = 'Supervisor';
  const given = {
    name,
    email: 'supervisor@example.com',
    password: PASSWORD,
    language: 'en',
    emailVerified: true,
  } as const;
  const user = await inTransaction(ctx, (tx) => createUser(tx, given));
  if ('problem' in user) throw new Error(user.problem);
  await ctx.db.insert(staffMembers).values({ ...user, roles: ['supervisor'] });
  return {
    actor: { kind: 'staff', ...user, name, roles: ['supervisor'], county: null },
    open: await browserOf(site, user.userId),
  };
}
