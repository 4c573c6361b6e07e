import { expect, test } from 'vitest';
import { flowDiagram } from './diagram';

test('the diagram in the docs is the flow as it stands', async () => {
  await expect(flowDiagram()).toMatchFileSnapshot('../../docs/phone-flow.md');
});
