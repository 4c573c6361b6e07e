/**
 * The workbook library trusts the counts in an .xlsb, and reads on past the end of a part without complaint. One wrong
 * count would have it build a list until its memory ran out.
 */
type Cursor = Buffer & { l: number };
type ReadShift = (this: Cursor, size: number, type?: string) => unknown;

/** The library may look a little beyond a short record, in a sound file too. */
const SLACK_BYTES = 1024;

/** The library reads through a method that it sets on the part. This makes that method throw beyond the part's end. */
export function boundedReads(part: Buffer): Buffer {
  let read: ReadShift;
  const checked: ReadShift = function (size, type) {
    if (this.l > this.length + SLACK_BYTES) throw new RangeError('A count runs past the end of its part');
    return read.call(this, size, type);
  };
  return Object.defineProperty(part, 'read_shift', {
    get: () => checked,
    set: (given: ReadShift) => (read = given),
  });
}
