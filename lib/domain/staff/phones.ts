import { formatPhone } from '@/lib/base/identifiers';

/** A US number, however it is punctuated. */
export function e164Of(typed: string): string | null {
  const digits = /^\+?1?([2-9]\d{9})$/.exec(typed.replace(/[\s().-]/g, ''))?.[1];
  return digits ? `+1${digits}` : null;
}

/** Takes ten digits or the E.164 form. */
export function displayPhone(number: string): string {
  return formatPhone(number.replace(/^\+1/, ''));
}
