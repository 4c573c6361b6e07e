/** The policy's times of day, for a sentence. Each stays on one line. */
import { today } from '@/lib/domain/business-days';
import { formatTime } from '@/lib/messages/dates';
import type { Visit } from './visit';

const NO_BREAK = '\u00a0';

function partsOf({ ctx, language }: Visit, time: string): string[] {
  return formatTime(time, today(ctx), ctx.policy.timeZone, language).split(/\s/);
}

export function cutoffWords(here: Visit): string {
  return partsOf(here, here.ctx.policy.cutoff).join(NO_BREAK);
}

/** The zone is said once, at the end. */
export function officeHours(here: Visit): { opens: string; closes: string } {
  const { opens, closes } = here.ctx.policy.contact;
  return { opens: partsOf(here, opens).slice(0, -1).join(NO_BREAK), closes: partsOf(here, closes).join(NO_BREAK) };
}
