import { request } from 'node:http';
import { setImmediate } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { freePort } from '@/e2e/support/product';
import { startServer } from './server';

test('a drain waits for a form whose sender has left, and not for an answer that was cut off', async () => {
  const port = await freePort();
  const server = await startServer({ host: '127.0.0.1', port });
  const happened: string[] = [];
  let finishForm = () => {};

  for (const [method, answering] of [
    ['GET', false],
    ['POST', true],
    ['POST', false],
  ] as const) {
    await new Promise((left) => {
      const asking = request({ host: '127.0.0.1', port, method, agent: false }).on('error', () => {});
      server.open((req, res) => {
        res.once('close', left);
        if (answering) res.flushHeaders();
        asking.destroy();
        return new Promise((resolve) => req.method === 'POST' && (finishForm = resolve));
      });
      asking.end();
    });
  }
  await setImmediate();

  const closed = server.close().then(() => happened.push('closed'));
  onTestFinished(() => closed);
  await setImmediate();
  happened.push('form done');
  finishForm();
  await vi.waitFor(() => expect(happened).toEqual(['form done', 'closed']), 10_000);
});
