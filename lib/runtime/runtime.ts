/** Start-up: from the environment to a working context. This is where live and sandbox part ways. */
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { connect } from '@/db/connection';
import { embeddedPostgres } from '@/db/embedded/server';
import { migrate } from '@/db/migrate';
import { systemClock } from '@/lib/base/clock';
import { causeOf, must, SetupError } from '@/lib/base/failure';
import { createKeyring } from '@/lib/base/keyring';
import { createLogger } from '@/lib/base/log';
import type { Settings } from '@/lib/base/settings';
import type { Context } from '@/lib/domain/context';
import { createThrottle } from '@/lib/domain/identity/throttle';
import { claimDatabase } from '@/lib/domain/installation';
import { announceKeys } from '@/lib/domain/keys/processes';
import { documents } from '@/lib/formats/pdf';
import { translator } from '@/lib/messages';
import type { Sandbox } from '@/lib/sandbox/sandbox';
import { smtpMailer } from '@/lib/vendors/mail';
import { stripeProcessor } from '@/lib/vendors/stripe/processor';
import { twilioTexts } from '@/lib/vendors/twilio/texts';
import { twilioVoice } from '@/lib/vendors/twilio/voice';
import { MIGRATIONS } from './package-root';
import { threads } from './threads';
import { secretOf, stripeOptions, twilioOptions } from './vendor-options';

export interface Runtime {
  ctx: Context;
  databaseUrl: string;
  /** Null when live. */
  sandbox: Sandbox | null;
  close(): Promise<void>;
}

type OnClose = (step: () => Promise<unknown>) => void;

/** `localUrl` is where a sandbox's simulators find the site, for a process that stays running. */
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
  const simulation = given.mode === 'sandbox' ? await import('./sandbox') : null;
  const settings = simulation?.withSandboxSecrets(given) ?? given;

  const databaseUrl = await openDatabase(settings, onClose);
  const { db, close } = connect(databaseUrl);
  onClose(close);
  const keys = createKeyring(secretOf(settings, 'OPENSDU_SECRET'), secretOf(settings, 'OPENSDU_DATA_KEYS'));
  onClose(await announceKeys(databaseUrl, keys));
  await claimDatabase(db, settings.mode, keys);

  const simulators = await simulation?.startSimulators(settings, databaseUrl, localUrl);
  if (simulators) onClose(simulators.stop);

  const { policy } = settings;
  const unit = translator('en', 'payments')('unit', { state: policy.name });
  const mail = smtpMailer(
    settings.secrets.SMTP_URL ?? must(simulators, 'a mail server').mailbox.smtpUrl,
    `${JSON.stringify(unit)} <${policy.contact.senderEmail}>`,
  );
  onClose(mail.close);

  const log = createLogger(settings.logLevel);
  const ctx: Context = {
    db,
    settings,
    policy,
    keys,
    mail,
    documents,
    threads,
    clock: simulators?.clock ?? systemClock,
    log,
    throttle: createThrottle(db, keys, log),
    cards: stripeProcessor(stripeOptions(settings, simulators?.stripe.apiUrl)),
    texts: twilioTexts(twilioOptions(settings, simulators?.mailbox.textsApiUrl)),
    voice: twilioVoice(twilioOptions(settings, simulators?.voiceApiUrl)),
  };
  if (!simulation || !simulators) return { ctx, databaseUrl, sandbox: null };
  return { ctx, databaseUrl, sandbox: simulation.createSandbox({ ctx, simulators, databaseUrl }) };
}

async function openDatabase(settings: Settings, onClose: OnClose): Promise<string> {
  let url = settings.databaseUrl;
  if (url === null) {
    const embedded = await embeddedPostgres(settings.home);
    onClose(embedded.release);
    url = embedded.url;
  }
  try {
    await migrate(url, MIGRATIONS);
  } catch (error) {
    if (settings.databaseUrl === null) throw error;
    const cause = causeOf(error);
    throw new SetupError(
      `DATABASE_URL: that database cannot be used (${cause.message || cause.code}). Check the address, the password, and that the user may create tables.`,
    );
  }
  return url;
}
