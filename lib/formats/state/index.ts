/** The one door to the state's formats. We send in the format that is set, and take a file in any. */
import { must } from '@/lib/base/failure';
import type { StateFormatName } from '@/lib/base/settings/state-format';
import { DEFAULT_HOLD_CODES } from '@/lib/base/settings/hold-codes';
import type { Reading, Source } from '@/lib/formats/reading';
import { sets } from '@/lib/formats/sets';
import { csv } from '@/lib/formats/state-csv';
import type { Reader, ReadOptions, Received, StateFormat } from './format';

export const STATE_FORMATS: Record<StateFormatName, StateFormat> = { sets, csv };

export function readOptions(
  sending: StateFormatName = 'sets',
  holdCodes: ReadOptions['holdCodes'] = DEFAULT_HOLD_CODES,
): ReadOptions {
  return { identifiers: STATE_FORMATS[sending].identifiers, holdCodes };
}

export async function identifyStateFile(source: Source): Promise<{ format: StateFormat; kind: keyof Received } | null> {
  for (const format of Object.values(STATE_FORMATS)) {
    const kind = await format.identify(source);
    if (kind) return { format, kind };
  }
  return null;
}

/** Reads a file that is known to be of this kind, in whichever format it is. */
export function stateReader<Kind extends keyof Received>(kind: Kind): Reader<Received[Kind]> {
  return (source, options) => {
    let reading: Reading<Received[Kind]> | undefined;
    async function* batches(): AsyncGenerator<Received[Kind][]> {
      const found = await identifyStateFile(source);
      const read: Reader<Received[Kind]> | undefined = found?.format.readers[kind];
      reading = must(read, `a reader for this ${kind} file`)(source, options);
      yield* reading.batches;
    }
    return { batches: batches(), report: () => must(reading, 'the reading').report() };
  };
}
