import { expect, onTestFinished, test } from 'vitest';
import { loadSettings } from '@/lib/base/settings';
import { requestPasswordReset } from '@/lib/domain/identity/password-reset';
import { openRuntime } from '@/lib/runtime/runtime';
import { startUnit } from '@/test/support/unit';

test('two nodes share one count, even of tries that come at once', async () => {
  const unit = await startUnit({ empty: true });
  const other = await openRuntime(loadSettings(unit.environment));
  onTestFinished(other.close);
  const ask = (ctx, address, index) => requestPasswordReset(ctx, { email: `${index}@example.com`, address });

  const nodes = Array.from({ length: 106 }, (_, index) => (index % 2 ? unit : other).ctx);
  const outcomes = await Promise.all(nodes.map((ctx, index) => ask(ctx, '198.51.100.7', index)));
  expect(outcomes.filter((outcome) => outcome === 'accepted')).toHaveLength(100);
  expect(await ask(other.ctx, '198.51.100.8', 0)).toBe('accepted');
});
