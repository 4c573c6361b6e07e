import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extractText, getMeta } from '@/test/support/pdf';
import { documents } from '.';
import type { Block, PdfDocument } from './document';

const render = async (blocks: Block[], more: Partial<PdfDocument> = {}) =>
  new Uint8Array(
    await documents.render({
      language: 'es',
      title: 'Estado de cuenta',
      sender: 'Franklin',
      accent: '#1b4f9c',
      footer: 'Ayuda',
      createdAt: new Date(0),
      pageLabel: (page, pages) => `Página ${page} de ${pages}`,
      blocks,
      ...more,
    }),
  );
const columns = [{ heading: 'Nombre' }, { heading: 'Monto', align: 'right' as const }];

test('a table keeps every row, heads every page, and never leaves its total alone', async () => {
  for (const count of [26, 27, 28, 70]) {
    const names = Array.from({ length: count }, (_, index) => `fila-${index}`);
    const rows = names.map((name) => [name, '$1.00']);
    const { text: pages } = await extractText(
      await render([{ kind: 'table', columns, rows, totals: [['Total', '$9']] }]),
    );
    expect(pages.join().match(/fila-\d+/g)).toEqual(names);
    for (const [index, page] of pages.entries())
      expect(page).toMatch(new RegExp(`Nombre[^]*Página ${index + 1} de ${pages.length}`));
    expect(pages.at(-1)).toMatch(/fila[^]*Total/);
  }
});

test('names are kept or spelled in Latin letters, and the file says its title and language', async () => {
  const pdf = await render([{ kind: 'paragraph', text: 'Muñoz Łukasz Nguyễn Иванов 王' }]);
  expect((await extractText(pdf.slice(), { mergePages: true })).text).toContain('Muñoz Łukasz Nguyễn Ivanov Wang');
  expect((await getMeta(pdf)).info).toMatchObject({ Title: 'Estado de cuenta', Language: 'es-US' });
});

test('no text stops a document, and a cell taller than a page loses nothing', async () => {
  await fc.assert(
    fc.asyncProperty(fc.string({ unit: 'binary', maxLength: 60 }), async (text) => {
      const coupon = { instruction: text, heading: text, amountLabel: text, sendTo: [text], barcode: '7000000166' };
      const pdf = await render(
        [
          { kind: 'callout', label: text, value: text },
          { kind: 'table', columns, rows: [[text, text]] },
          { kind: 'coupon', facts: [[text, text]], ...coupon },
        ],
        { title: text, mailTo: [text] },
      );
      expect((await extractText(pdf, { mergePages: true })).text).toContain('7000000166');
    }),
    { seed: 5, numRuns: 6 },
  );
  const tall = await extractText(await render([{ kind: 'table', columns, rows: [['Z'.repeat(3_000), '']] }]));
  expect(tall.totalPages).toBeGreaterThan(1);
  expect(tall.text.join().match(/Z/g)).toHaveLength(3_000);
});
