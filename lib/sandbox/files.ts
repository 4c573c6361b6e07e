/** The files that have come and gone, as the sandbox's pages show them. */
import { dayAt, type Day } from '@/lib/base/day';
import { lastFour } from '@/lib/base/identifiers';
import type { Cents } from '@/lib/base/money';
import type { PartnerName } from '@/lib/base/settings/partners';
import { SYSTEM } from '@/lib/domain/access';
import type { Context } from '@/lib/domain/context';
import { listImports } from '@/lib/domain/files/import';
import { contentOf, listFiles, OUTBOUND, readPostingFile, type OutboundFile } from '@/lib/domain/files/store';
import type { PostingRecord } from '@/lib/formats/state-records';

export interface ListedFile {
  /** Null for a file that came in. */
  to: PartnerName | null;
  kind: string;
  name: string;
  date: Day;
  at: Date;
  records: number;
  total: Cents;
}

export type ShownLine = Pick<
  PostingRecord,
  'trackingNumber' | 'confirmation' | 'caseNumber' | 'orderNumber' | 'amount' | 'method' | 'senderName'
> & { ssnLastFour: string | null };

export interface SandboxFiles {
  /** The latest files each way, newest first. */
  list(): Promise<ListedFile[]>;
  /** Some of a posting file's lines, read back from its bytes. Null if there is no such posting file. */
  readPosting(
    name: string,
    range: { offset: number; limit: number },
  ): Promise<{ file: ListedFile; lines: ShownLine[] } | null>;
  /** An outbound file, byte for byte. */
  open(name: string): Promise<AsyncIterable<Uint8Array> | null>;
}

const MOST_LISTED = 1000;

export function sandboxFiles(ctx: Context): SandboxFiles {
  const find = async (name: string): Promise<OutboundFile | undefined> => (await listFiles(ctx, SYSTEM, { name }))[0];
  const listed = ({ kind, name, date, createdAt, records, total }: OutboundFile): ListedFile => ({
    to: OUTBOUND[kind].to,
    kind,
    name,
    date,
    at: createdAt,
    records,
    total,
  });

  return {
    async list() {
      const [sent, loaded] = await Promise.all([
        listFiles(ctx, SYSTEM, { limit: MOST_LISTED }),
        listImports(ctx, SYSTEM, MOST_LISTED),
      ]);
      const inbound = loaded.map(({ kind, name, loadedAt, records, total }) => ({
        to: null,
        kind,
        name,
        date: dayAt(loadedAt, ctx.policy.timeZone),
        at: loadedAt,
        records,
        total,
      }));
      return [...sent.map(listed), ...inbound].sort(
        (a, b) => b.date.localeCompare(a.date) || b.at.getTime() - a.at.getTime(),
      );
    },

    async readPosting(name, { offset, limit }) {
      const file = await find(name);
      if (file?.kind !== 'posting') return null;
      const lines: ShownLine[] = [];
      let seen = 0;
      for await (const batch of readPostingFile(ctx, file).batches) {
        lines.push(...batch.slice(Math.max(0, offset - seen), offset + limit - seen).map(shown));
        seen += batch.length;
        if (seen >= offset + limit) break;
      }
      return { file: listed(file), lines };
    },

    async open(name) {
      const file = await find(name);
      return file ? contentOf(ctx, file).open() : null;
    },
  };
}

function shown(line: PostingRecord): ShownLine {
  const { trackingNumber, confirmation, caseNumber, orderNumber, amount, method, senderName, payerSsn } = line;
  const ssnLastFour = payerSsn && lastFour(payerSsn);
  return { trackingNumber, confirmation, caseNumber, orderNumber, amount, method, senderName, ssnLastFour };
}
