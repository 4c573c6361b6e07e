import { destination, pino, stdTimeFunctions, type Logger } from 'pino';
import { currentTrace } from './trace';

export type { Logger };

/** JSON lines on standard error, which leaves standard output to the commands. */
export function createLogger(level: string): Logger {
  return pino(
    {
      level,
      mixin: currentTrace,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (name) => ({ level: name }) },
      serializers: { err: describeError },
    },
    destination({ dest: 2, sync: true }),
  );
}

/** Only an error's words and stack: drivers hang whole rows and requests on their errors. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) };
  return {
    type: error.name,
    message: error.message,
    code: 'code' in error ? error.code : undefined,
    stack: error.stack,
    cause: error.cause === undefined ? undefined : describeError(error.cause),
  };
}
