/** Start-up: from the environment to a working context. This is where live and sandbox part ways. */
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { connect } from '@/db/connection';
import { embeddedPostgres } from '@/db/embedded/server';
import { migrate } from '@/db/migrate';
import { systemClock } from '@/lib/base/clock';
import { must, SetupError } from '@/lib/base/failure';
import { createKeyring } from '@/lib/base/keyring';
import { createLogger } from '@/lib/base/log';
import type { Settings } from '@/lib/base/settings';
import type { Context } from '@/lib/domain/context';
import { createThrottle } from '@/lib/domain/identity/throttle';
import { claimDatabase } from '@/lib/domain/installation';
import { documents } from '@/lib/formats/pdf';
import { translator } from '@/lib/messages';
import { createSandbox, type Sandbox } from '@/lib/sandbox/sandbox';
import { withSandboxSecrets } from '@/lib/sandbox/secrets';
import { startSimulators } from '@/lib/sandbox/simulators';
import { smtpMailer } from '@/lib/vendors/mail';
import { stripeProcessor } from '@/lib/vendors/stripe';
import { twilioTexts } from '@/lib/vendors/twilio';
import { twilioVoice } from '@/lib/vendors/twilio-voice';
import { PACKAGE_ROOT } from './package-root';
import { threads } from './threads';

export interface Runtime {
  ctx: Context;
  databaseUrl: string;
  /** Null when live. */
  sandbox: Sandbox | null;
  close(): Promise<void>;
}

type OnClose = (step: () => Promise<unknown>) => void;

/** `localUrl` is where this process serves the site, if it does. */
export async function openRuntime(settings: Settings, localUrl: string | null = null): Promise<Runtime> {
  const steps: (() => Promise<unknown>)[] = [];
  const close = async (): Promise<void> => {
    for (let step = steps.pop(); step; step = steps.pop()) await step();
  };
  try {
    return { ...(await assemble(settings, localUrl, (step) => steps.push(step))), close };
  } catch (error) {
    await close();
    throw error;
  }
}

async function assemble(given: Settings, localUrl: string | null, onClose: OnClose): Promise<Omit<Runtime, 'close'>> {
  mkdirSync(join(given.home, 'inbox'), { recursive: true });
  mkdirSync(join(given.home, 'outbox'), { recursive: true });
  const settings = given.mode === 'sandbox' ? withSandboxSecrets(given) : given;
  const secret = (name: keyof Settings['secrets']): string => must(settings.secrets[name], name);

  const databaseUrl = await openDatabase(settings, onClose);
  const { db, close } = connect(databaseUrl);
  onClose(close);
  const keys = createKeyring(secret('OPENSDU_SECRET'), secret('OPENSDU_DATA_KEYS'));
  await claimDatabase(db, settings.mode, keys);

  const simulators = settings.mode === 'sandbox' ? await startSimulators(settings, databaseUrl, localUrl) : null;
  if (simulators) onClose(simulators.stop);

  const { policy } = settings;
  const unit = translator('en', 'payments')('unit', { state: policy.name });
  const mail = smtpMailer(
    settings.secrets.SMTP_URL ?? must(simulators, 'a mail server').mailbox.smtpUrl,
    `${JSON.stringify(unit)} <${policy.contact.senderEmail}>`,
  );
  onClose(mail.close);

  const twilio = {
    accountSid: secret('TWILIO_ACCOUNT_SID'),
    authToken: secret('TWILIO_AUTH_TOKEN'),
    from: `+1${policy.contact.phone}`,
  };
  const ctx: Context = {
    db,
    settings,
    policy,
    keys,
    mail,
    documents,
    threads,
    clock: simulators?.clock ?? systemClock,
    log: createLogger(settings.logLevel),
    throttle: createThrottle(db, keys),
    cards: stripeProcessor({
      secretKey: secret('STRIPE_SECRET_KEY'),
      webhookSecret: secret('STRIPE_WEBHOOK_SECRET'),
      apiUrl: simulators?.stripe.apiUrl,
    }),
    texts: twilioTexts({ ...twilio, apiUrl: simulators?.mailbox.textsApiUrl }),
    voice: twilioVoice({ ...twilio, apiUrl: simulators?.voiceApiUrl }),
  };
  return { ctx, databaseUrl, sandbox: simulators && createSandbox({ ctx, simulators, databaseUrl }) };
}

async function openDatabase(settings: Settings, onClose: OnClose): Promise<string> {
  let url = settings.databaseUrl;
  if (url === null) {
    const embedded = await embeddedPostgres(settings.home);
    onClose(embedded.release);
    url = embedded.url;
  }
  try {
    await migrate(url, join(PACKAGE_ROOT, 'db', 'migrations'));
  } catch (error) {
    if (settings.databaseUrl === null) throw error;
    const cause = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
    throw new SetupError(
      `DATABASE_URL: that database cannot be used (${cause.message || cause.code}). Check the address, the password, and that the user may create tables.`,
    );
  }
  return url;
}
