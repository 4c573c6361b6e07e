import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import postgres from 'postgres';
import { embeddedPostgres } from '@/db/embedded/server';
import { phoneNetwork } from '@/lib/sandbox/phone/network';
import { callOn, type Caller } from '@/test/support/caller';
import type { Product } from './product';

export interface Phone {
  call(from?: string): Promise<Caller>;
  close(): Promise<void>;
}

/** The sandbox's own phone network, calling the running server with no browser. */
export async function phoneOf(product: Product): Promise<Phone> {
  const { url, release } = await embeddedPostgres(product.home);
  const sql = postgres(url, { max: 2 });
  const secrets = JSON.parse(await readFile(join(product.home, 'sandbox-secrets.json'), 'utf8'));
  const network = phoneNetwork({
    sql,
    accountSid: secrets.TWILIO_ACCOUNT_SID,
    authToken: secrets.TWILIO_AUTH_TOKEN,
    publicUrl: product.url.replace('127.0.0.1', 'localhost'),
    localUrl: product.url,
    to: '+18005550100',
    statusPath: '/api/ivr/events',
  });
  return {
    call: (from) => callOn(network, from),
    async close() {
      await sql.end();
      await release();
    },
  };
}
