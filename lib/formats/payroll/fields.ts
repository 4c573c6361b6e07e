/** The headings that payroll systems and other states' templates give each field, as patterns over their keys. */
import type { Fields } from '@/lib/formats/spreadsheets/headings';
import { looksLikeMoney } from './amount';
import { EMPLOYED, GONE } from './flags';
import { looksLikeSsn, readCaseNumber } from './identifiers';
import { isDate } from './pay-date';
import { isReason } from './problems';
import type { PayrollColumn } from './types';

export const WHOSE = '(?:employees?|emp|ee|worker|associate|ncp|noncustodialparent|obligor|payor|payer|legal|payroll)';
const NUMBER = '(?:number|num|nbr|no|id|idnumber|identifier)';
const FLAG = '(?:indicator|ind|flag)?';
const AMOUNT = '(?:amount|amt)';
const SUPPORT = '(?:childsupport|childsupp|support|cs|garnishment|garn)';
const TAKEN = '(?:withheld|withholding|deduction|deducted|ded|taken|payment|pmt|paid|remitted|remittance)';

export function anyOf(...patterns: string[]): RegExp {
  return new RegExp(`^(?:${patterns.join('|')})$`);
}

export function looksLikeCaseNumber(cell: string): boolean {
  if (cell.length < 5 || looksLikeMoney(cell)) return false;
  const read = readCaseNumber(cell);
  return isReason(read) ? read.code === 'number-rounded' : !(/\D/.test(cell) && isDate(cell));
}

export const isName = (cell: string): boolean => /^\p{L}[\p{L} ,.'’-]+$/u.test(cell) && !isYesOrNo(cell);
const isYesOrNo = (cell: string): boolean => /^(y|n|yes|no|true|false|x)$/i.test(cell);
const isSomeMoney = (cell: string): boolean => /[1-9]/.test(cell) && /^[$ ]*[\d,.]+$/.test(cell) && cell !== '1';
const isMoneyNotFlag = (cell: string): boolean =>
  !/^[01]\.0$/.test(cell) && (looksLikeMoney(cell) || /^\d\d+$/.test(cell));

export const PAYROLL_FIELDS: Fields<PayrollColumn> = {
  caseNumber: {
    need: 'required',
    identifies: true,
    headings: [
      anyOf(
        `(?:${SUPPORT}|sets|cse|ivd|state|sdu|agency)?case${NUMBER}?`,
        `caseor(?:court)?order${NUMBER}`,
        '(?:numero|no)?(?:de)?caso',
      ),
      anyOf(`remittance${NUMBER}`, `(?:sets|cse)${NUMBER}`, `caseorder${NUMBER}`),
    ],
    never: /^(?:employee|emp|ee|worker|associate|file|position|badge|check|cheque|voucher)|fips|zip|phone|routing|date/,
    fits: looksLikeCaseNumber,
  },
  orderNumber: {
    need: 'optional',
    headings: [anyOf(`(?:court|support)?order${NUMBER}`), anyOf(`(?:docket|cause)${NUMBER}?`, '(?:court)?order')],
    fits: looksLikeCaseNumber,
    belies: looksLikeMoney,
  },
  ssn: {
    need: 'wanted',
    identifies: true,
    headings: [
      anyOf(
        `${WHOSE}?(?:ssn|ss|socsec|socialsec|socialsecurity|social)${NUMBER}?`,
        'taxidssn|ssnitin|ssntin|ssnsin|(?:numerode)?segurosocial',
      ),
      anyOf(`${WHOSE}?(?:tax|national)${NUMBER}`, `${WHOSE}?tin`, 'maskedssn|ssnmasked'),
      /last(?:4|four).*(?:ssn|social)|(?:ssn|social).*last(?:4|four)|^ssn4$/,
    ],
    never: /fein|^ein|employer|company|routing|account|check|date|zip|phone/,
    fits: (cell) => looksLikeSsn(cell) || /^\d{1,4}$/.test(cell),
    suggests: (cell) => cell.length >= 9 && looksLikeSsn(cell),
  },
  lastName: {
    need: 'optional',
    identifies: true,
    headings: [anyOf(`${WHOSE}?(?:lastname|last|lname|surname|familyname|namelast|lastnm)`, 'apellidos?')],
    fits: isName,
  },
  firstName: {
    need: 'optional',
    headings: [anyOf(`${WHOSE}?(?:firstname|first|fname|givenname|namefirst|firstnm)`, 'nombre')],
    fits: isName,
  },
  fullName: {
    need: 'optional',
    identifies: true,
    headings: [
      anyOf(
        `${WHOSE}(?:full)?name(?:lastfirst(?:mi)?|firstlast)?`,
        'fullname|(?:name)?lastfirst(?:mi|name)?|lastnamefirstname',
      ),
      anyOf(WHOSE, 'name|sourcename|empleado'),
    ],
    fits: isName,
  },
  payDate: {
    need: 'wanted',
    headings: [
      anyOf('(?:pay|check|chk|paycheck|payroll)(?:date|dt|day)', 'datepaid|paiddate|fechadepago'),
      anyOf(`(?:${TAKEN}|withhold|collection)(?:date|dt)`, `date(?:of)?(?:${TAKEN}|pay|collection)`),
      anyOf('date|fecha'),
    ],
    never: /birth|dob|hire|start|begin|term|order|print|run|zip|number|id$/,
    fits: isDate,
    suggests: (cell) => /\D/.test(cell) && !looksLikeMoney(cell) && isDate(cell),
  },
  amount: {
    need: 'required',
    headings: [
      anyOf(
        `(?=.)(?:current|cur|curr)?${SUPPORT}?${TAKEN}?${AMOUNT}?(?:of)?${TAKEN}?(?:current|thisperiod)?(?:in)?(?:dollars|cents)?`,
        'monto|importe|cantidad',
      ),
    ],
    never: /ytd|qtd|mtd|todate|gross|netpay|^net|fee|balance|rate|hours|tax|wage|earning|salary|disposable|limit/,
    fits: looksLikeMoney,
    belies: (cell) => /^[a-z][a-z ]+$/i.test(cell) && !/total/i.test(cell),
    // Support split over several columns: to pay one of them would be to lose the rest.
    rival: {
      heading: /arrear|pastdue|spousal|alimony|medical|lump|support|^total(?:withheld|amount|remitted)?$/,
      holds: isSomeMoney,
    },
  },
  medical: {
    need: 'optional',
    headings: [
      anyOf(
        `(?:medical|med|health)(?:support|supp)?(?:insurance|ins|coverage|cover)?(?:available|avail|offered)?${FLAG}`,
        'seguromedico',
      ),
    ],
    hints: /med|health|insur|^ins|cover/,
    fits: isYesOrNo,
    belies: isMoneyNotFlag,
  },
  terminated: {
    need: 'optional',
    headings: [
      anyOf(
        `(?:${WHOSE}|employment|is)?(?:terminated|termination|termed|term|separated)${FLAG}`,
        'employmentended|nolongeremployed',
      ),
      anyOf('(?:termination|term|separation)date', `(?:${WHOSE}|employment|position)?status`),
    ],
    hints: /termin|separat|ended/,
    fits: (cell) => EMPLOYED.test(cell) || GONE.test(cell) || isDate(cell),
    suggests: isYesOrNo,
  },
  lumpSum: {
    need: 'optional',
    headings: [anyOf(`lumpsum(?:payment)?${FLAG}`)],
    hints: /lump|bonus/,
    fits: isYesOrNo,
    belies: isMoneyNotFlag,
  },
};

/** A register of all deductions or checks says in such a column what each row is. */
export const ROW_TYPE_HEADING = anyOf(
  '(?:deduction|ded|garnishment|garn|lien|order|check|payment|payroll)?(?:type|code|description|desc|item|category|status)',
  '(?:deduction|garnishment)(?:name)?',
);

export const NOT_SUPPORT =
  /\b(?:fees?|levy|creditor|bankruptcy|chapter 13|loan|40[13] ?\(?[kb]|dues|void(?:ed)?|reversed)\b/i;
