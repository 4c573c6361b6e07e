/** Letters, as PDFs in the outbox for the print shop. */
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { and, eq, isNull } from 'drizzle-orm';
import { letters, type people } from '@/db/schema';
import { dayAt } from '@/lib/base/day';
import { formatPhone } from '@/lib/base/identifiers';
import { pathIn, type Language } from '@/lib/base/language';
import type { Settings } from '@/lib/base/settings';
import type { Block, PdfDocument } from '@/lib/formats/pdf/document';
import { translator } from '@/lib/messages';
import { formatDay } from '@/lib/messages/dates';
import { paper } from '@/lib/messages/paper';
import { wordsOf } from '@/lib/messages/words';
import { inTransaction, type Context, type Tx } from '../context';
import { formatCode } from '../identity/codes';
import { openJson, sealJson } from '../identity/sealed';
import { letterheadOf } from '../notices/letterhead';
import { enqueue } from '../queue';

export interface Addressee {
  name: string;
  address: (typeof people.$inferSelect)['address'];
}

export interface LetterWords {
  subject: string;
  paragraphs: string[];
  /** What the code is for, where "Your code" would mislead. */
  codeLabel?: string;
}

export interface Letter extends LetterWords {
  /** Names the occasion. A second letter with the same key is ignored. */
  key: string;
  to: Addressee;
  /** The parent on whose timeline staff see it. */
  personId?: string;
  language: Language;
  /** The same in the other language. Without it, the letter ends with where to get help in that language. */
  translation?: LetterWords;
  /** Printed large after the first paragraph, below the fold, where the envelope's window cannot show it. */
  code?: string;
  /** After the paragraphs. Tables' rows must be arrays, since a letter is stored before it is written. */
  blocks?: Block[];
}

/** Beside each PDF, and written after it: a letter is whole once its manifest is there. */
export interface LetterManifest {
  file: string;
  date: string;
  to: string[];
  language: Language;
  subject: string;
  /** For a copy in large print or braille. */
  text: string;
}

export function lettersFolder({ home }: Settings): string {
  return join(home, 'outbox', 'letters');
}

export function addressLines({ name, address }: Addressee): string[] {
  const zip = address.zip.replace(/^(\d{5})(\d{4})$/, '$1-$2');
  return [name, address.line1, address.line2, `${address.city}, ${address.state} ${zip}`].filter(Boolean);
}

/** What every document of ours has in common. Add a title and blocks. */
export function stationery(ctx: Context, language: Language): Omit<PdfDocument, 'title' | 'blocks'> {
  const t = wordsOf(paper, language);
  return {
    language,
    sender: letterheadOf(ctx, language).sender,
    accent: ctx.policy.accentColor,
    createdAt: ctx.clock.now(),
    footer: t('help', { phone: formatPhone(ctx.policy.contact.phone) }),
    pageLabel: (page, pages) => t('page', { page, pages }),
  };
}

/** It is written if and only if the transaction commits. False if the key has been used. */
export async function sendLetter(tx: Tx, letter: Letter): Promise<boolean> {
  const [made] = await tx.db
    .insert(letters)
    .values({ key: letter.key, personId: letter.personId, content: sealJson(tx, letter), createdAt: tx.clock.now() })
    .onConflictDoNothing({ target: letters.key })
    .returning({ id: letters.id });
  if (made) await enqueue(tx, 'write-letter', made);
  return made !== undefined;
}

/** A job that was cut off writes the same two names again. */
export async function writeLetter(ctx: Context, id: number): Promise<void> {
  await inTransaction(ctx, async (tx) => {
    const [row] = await tx.db
      .select()
      .from(letters)
      .where(and(eq(letters.id, id), isNull(letters.writtenAt)))
      .for('update');
    if (!row) return;
    const { language, subject, paragraphs, code, codeLabel, translation, ...letter } = openJson<Letter>(
      tx,
      row.content,
    );
    const date = dayAt(row.createdAt, tx.policy.timeZone);
    const to = addressLines(letter.to);
    const body: Block[] = paragraphs.map((text) => ({ kind: 'paragraph', text }));
    const lines = [...paragraphs];
    if (code) {
      const label = [codeLabel ?? wordsOf(paper, language)('code'), translation?.codeLabel].filter(Boolean).join(' / ');
      body.splice(1, 0, { kind: 'callout', label, value: formatCode(code).replaceAll(' ', '  ') });
      lines.splice(1, 0, `${label}: ${formatCode(code)}`);
    }
    const ending = inOtherLanguage(tx, language, translation);
    const pdf = await tx.documents.render({
      ...stationery(tx, language),
      title: subject,
      reference: formatDay(date, language, 'long'),
      mailTo: to,
      blocks: [...body, ...(letter.blocks ?? []), ...ending],
    });

    const name = `${date}-${String(id).padStart(8, '0')}`;
    const manifest: LetterManifest = {
      file: `${name}.pdf`,
      date: row.createdAt.toISOString(),
      to,
      language,
      subject,
      text: [...lines, ...ending.map(({ text }) => text)].join('\n\n'),
    };
    await writeWhole(lettersFolder(tx.settings), manifest.file, pdf);
    await writeWhole(lettersFolder(tx.settings), `${name}.json`, `${JSON.stringify(manifest, null, 2)}\n`);
    await tx.db.update(letters).set({ writtenAt: tx.clock.now() }).where(eq(letters.id, id));
  });
}

function inOtherLanguage(
  ctx: Context,
  language: Language,
  translation?: LetterWords,
): Extract<Block, { text: string }>[] {
  if (translation) {
    const { subject, paragraphs } = translation;
    return [{ kind: 'heading', text: subject }, ...paragraphs.map((text) => ({ kind: 'paragraph', text }) as const)];
  }
  const other = language === 'en' ? 'es' : 'en';
  const text = translator(other, 'notices')('inThisLanguage', {
    phone: formatPhone(ctx.policy.contact.phone),
    url: ctx.settings.url + pathIn(other, '/'),
  });
  return [{ kind: 'paragraph', text, small: true }];
}

async function writeWhole(folder: string, name: string, content: Buffer | string): Promise<void> {
  await mkdir(folder, { recursive: true, mode: 0o750 });
  const draft = join(folder, `.${name}.part`);
  await writeFile(draft, content, { mode: 0o640, flush: true });
  await rename(draft, join(folder, name));
}
