/** A fault that the operator can mend. Its message names the cause and the cure, and is shown without a stack. */
export class SetupError extends Error {
  override name = 'SetupError';
}

/** For values that an earlier step or a constraint guarantees. */
export function must<T>(value: T | null | undefined, what: string): T {
  if (value === null || value === undefined) throw new Error(`Expected ${what}`);
  return value;
}

/** The driver's own error, which a failed query wraps. Any other is given as it is. */
export function causeOf(error: unknown): NodeJS.ErrnoException {
  return ((error as Error).cause ?? error) as NodeJS.ErrnoException;
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return error instanceof Error && 'code' in error && codes.includes(String(error.code));
}

/** Gives null for a file that is not there, or for a process in /proc that has just ended. */
export function unlessMissing<T>(reading: Promise<T>): Promise<T | null> {
  return reading.catch((error: unknown) => {
    if (hasCode(error, 'ENOENT', 'ESRCH')) return null;
    throw error;
  });
}
