/** One amount, read digit by digit. What could be two amounts is an error. */
import { cents, parseDollars, ZERO, type Cents } from '@/lib/base/money';
import { shown } from '@/lib/formats/spreadsheets/mask';
import { because, type PayrollReason } from './problems';

/** The most that a line of the posting file holds. */
const LARGEST = cents(999_999_999);
const LONGEST = 40;

const PLAIN = /^\d{1,7}\.\d\d$/;
const DRESSING = /^="(.*)"$|^'(.*)$/;
const CURRENCY = /^(?:USD|US(?=\$)) ?| ?(?:USD|\$)$/gi;
const NEGATIVE = /^\$? ?[(<].*\d.*[)>]$|^\$? ?[-−–] ?\$? ?[\d.]|\d ?(?:[-−–]|CR)$/i;
/** How an accounting format shows zero. */
const DASH = /^\$ ?[-–]$/;
const BEYOND_CENTS = /^(.*\.\d\d)(\d+)$/;
/** Within a millionth of a cent of a whole one, which only binary arithmetic produces. */
const NOISE = /^(?:0+$|0{6}|9{6})/;
/** 1.250 is over a thousand in much of the world. */
const MAY_BE_THOUSANDS = /^\$? ?[1-9]\d{0,2}\.\d{3}$/;

export const DECIMAL_COMMA = /^\$? ?(?:\d+|\d{1,3}(?:[. ]\d{3})+),\d\d?$/;

export function bareAmount(cell: string): string {
  return cell.replace(DRESSING, '$1$2').replace(CURRENCY, '');
}

export function readAmount(cell: string): Cents | PayrollReason {
  if (!cell) return because('amount-missing');
  const amount = PLAIN.test(cell) ? parseDollars(cell) : readSpelling(cell);
  if (amount === null) return because('amount-invalid', { value: shown(cell) });
  return typeof amount === 'number' && amount > LARGEST ? because('amount-too-large', { limitCents: LARGEST }) : amount;
}

function readSpelling(cell: string): Cents | PayrollReason | null {
  const text = bareAmount(cell);
  const fault = (code: `amount-${'negative' | 'comma' | 'may-be-cents'}`): PayrollReason =>
    because(code, { value: shown(cell) });
  if (/^[=#]/.test(text)) return because('amount-formula');
  if (text.length > LONGEST) return null;
  if (DASH.test(text)) return ZERO;
  if (NEGATIVE.test(text)) return /[1-9]/.test(text) ? fault('amount-negative') : ZERO;
  if (DECIMAL_COMMA.test(text)) return fault('amount-comma');
  if (/^\d{5,}$/.test(text) && /[1-9]/.test(text)) return fault('amount-may-be-cents');

  const [, toTheCent = text, beyond = ''] = BEYOND_CENTS.exec(text) ?? [];
  const amount = parseDollars(toTheCent);
  if (amount === null || amount < 0) return null;
  if (!beyond) return amount;
  if (!NOISE.test(beyond) || MAY_BE_THOUSANDS.test(text)) {
    // Shown whole, the digits of a formula's 333.333333 would be masked as if they were an SSN.
    return because('amount-fraction', { value: shown(beyond.length > 2 ? `${toTheCent}${beyond[0]}…` : cell) });
  }
  return beyond.startsWith('9') ? cents(amount + 1) : amount;
}

/** Written as money, rightly or not, and not merely a number. */
export function looksLikeMoney(cell: string): boolean {
  return /^[-($ ]*(?:\d[\d,. ]*)?[.,]\d\d?\)?-?$|^[-( ]*\$[-( ]*\d[\d,.]*\)?$/.test(cell);
}
