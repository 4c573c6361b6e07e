/** One record to its values and back, for any layout. */
import { Fault } from '@/lib/formats/text/fault';
import { supplied } from '@/lib/formats/text/supplied';
import type { Fields, FieldSlot, Layout, Part, RepeatSlot, Slot, Values } from './layout';

export interface FieldFault {
  field: string;
  message: string;
}

type Untyped = Record<string, unknown>;

const EMPTY_OCCURRENCE = /^[ 0{]*$/;

/** `text` may lack its trailing blanks. */
function readSlots({ slots, blank }: Part, text: string, faults: FieldFault[]): Untyped {
  const entries = { ...blank };
  for (const slot of slots) {
    if ('occurrences' in slot) {
      entries[slot.key] = slot.occurrences
        .filter(({ from, to }) => from < text.length && !EMPTY_OCCURRENCE.test(text.slice(from, to)))
        .map((occurrence) => readSlots(occurrence, text, faults));
    } else if ('read' in slot.meaning) {
      const raw = text.slice(slot.from, slot.to);
      const value = slot.meaning.read(slot.to > text.length ? raw.padEnd(slot.picture.width) : raw, slot.picture);
      if (value instanceof Fault) faults.push({ field: slot.name, message: `${columns(slot)} ${value.message}.` });
      entries[slot.key] = value;
    }
  }
  return entries;
}

function columns({ from, to }: FieldSlot): string {
  return to - from === 1 ? `Column ${to}` : `Columns ${from + 1}-${to}`;
}

/** The values, or else every fault. Missing trailing blanks are supplied. */
export function parseRecord<F extends Fields>(
  layout: Layout<F>,
  text: string,
): { values: Values<F> } | { faults: FieldFault[] } {
  const faults: FieldFault[] = [];
  const values = readSlots(layout, text, faults) as Values<F>;
  return faults.length ? { faults } : { values };
}

function writeField({ key, name, picture, meaning, unwritten }: FieldSlot, values: Untyped | undefined): string {
  if (!values || 'constant' in meaning) return unwritten;
  const written = meaning.write(supplied(values, key), picture);
  // The value stays out of the message, since it may be an SSN.
  if (written instanceof Fault) throw new RangeError(`${name} ${written.message}`);
  return written;
}

function writeRepeat({ key, occurrences }: RepeatSlot, values: Untyped | undefined): string {
  const list = (values?.[key] ?? []) as Untyped[];
  if (list.length > occurrences.length) throw new RangeError(`A record takes at most ${occurrences.length} ${key}`);
  return occurrences.map(({ slots, from, to }, index) => writeSlots(slots, list[index], from, to)).join('');
}

function writeSlots(slots: Slot[], values: Untyped | undefined, from: number, to: number): string {
  let text = '';
  for (const slot of slots) {
    text = text.padEnd(slot.from - from);
    text += 'occurrences' in slot ? writeRepeat(slot, values) : writeField(slot, values);
  }
  return text.padEnd(to - from);
}

/** Printable ASCII of exactly the layout's length. Throws a RangeError if a number or an identifier does not fit. */
export function formatRecord<F extends Fields>(layout: Layout<F>, values: NoInfer<Values<F>>): string {
  const text = writeSlots(layout.slots, values, 0, layout.length);
  if (text.length !== layout.length) throw new RangeError(`A record of ${layout.length} bytes came to ${text.length}`);
  return text;
}
