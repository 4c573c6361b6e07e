/**
 * A value that is to be written. Records come from raw SQL, which no type checks, and a column that a query forgot must
 * stop the file: it would otherwise go out as "undefined", or as a flag of N.
 */
export function supplied(record: Record<string, unknown>, key: string): unknown {
  const value = record[key];
  if (value === undefined)
    throw new TypeError(`The record has no ${key}. Select it in the query that makes this file.`);
  return value;
}
