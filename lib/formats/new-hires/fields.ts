/** The headings that payroll and personnel systems give each field of a hire, as patterns over their keys. */
import { anyOf, isName, PAYROLL_FIELDS, WHOSE } from '@/lib/formats/payroll/fields';
import { isDate } from '@/lib/formats/payroll/pay-date';
import type { Fields } from '@/lib/formats/spreadsheets/headings';
import type { HireColumn } from './types';

/** Never the employer's or the workplace's. */
const HOME = `${WHOSE}?(?:home|mailing|residence|residential|primary|legal)?(?:address|addr)?`;
const STREET = '(?:street|streetaddress|address|addr)(?:line|ln)?';
const DATE = '(?:date|dt)';
const NOT_THEIRS = /employer|company|work|business|mail$/;

const isStreet = (cell: string): boolean => /\d.*\p{L}{2}|box \d/iu.test(cell) && !isDate(cell) && !cell.includes('@');
const isState = (cell: string): boolean => /^[a-z]\.?[a-z]\.?$/i.test(cell);

const { ssn, lastName, firstName, fullName } = PAYROLL_FIELDS;

export const HIRE_COLUMNS: Fields<HireColumn> = {
  ssn: { ...ssn, need: 'required' },
  lastName,
  firstName,
  middleName: {
    need: 'optional',
    headings: [anyOf(`${WHOSE}?(?:middle(?:name|initial|init|nameorinitial)?|mi|mname)`, 'segundonombre')],
    fits: (cell) => /^\p{L}/u.test(cell),
  },
  fullName: { ...fullName, headings: [...fullName.headings, anyOf('nombrecompleto')] },
  line1: {
    need: 'required',
    headings: [anyOf(`${HOME}${STREET}(?:1|one)?`, `${HOME}line1`, '(?:direccion|domicilio|calle)1?')],
    never: NOT_THEIRS,
    fits: isStreet,
  },
  line2: {
    need: 'optional',
    headings: [
      anyOf(
        `${HOME}(?:${STREET}|line)(?:2|two)`,
        '(?:apt|apartment|suite|aptsuite|aptunit)(?:number)?',
        'direccion2|apartamento',
      ),
    ],
    fits: () => true,
  },
  city: {
    need: 'optional',
    headings: [anyOf(`${HOME}(?:city|town|citytown|citystatezip)`, 'ciudad')],
    never: NOT_THEIRS,
    fits: isName,
  },
  state: {
    need: 'optional',
    headings: [anyOf(`${HOME}(?:state|st)(?:code|province|territory|provincecode|territorycode)?`, 'estado')],
    never: NOT_THEIRS,
    fits: isState,
  },
  zip: {
    need: 'optional',
    headings: [anyOf(`${HOME}(?:zip|postal|zippostal|post)(?:code|5)?`, 'codigopostal')],
    never: NOT_THEIRS,
    fits: (cell) => /^\d{4,5}(-?\d{4})?$/.test(cell),
  },
  hiredOn: {
    need: 'required',
    headings: [
      anyOf(
        `${WHOSE}?(?:hire|hired|rehire|hirerehire|hireorrehire|mostrecenthire|latesthire|lasthire)${DATE}`,
        `${DATE}(?:of)?(?:hire|hired|rehire)|doh|hiredon`,
        'fechade(?:re)?contratacion',
      ),
      anyOf(
        `${WHOSE}?(?:employment)?start${DATE}?`,
        'first(?:dayofwork|dayworked|workday|day)|hired',
        'fechade(?:inicio|ingreso)',
      ),
    ],
    never: /birth|dob|term|print|run|zip|number|id$/,
    fits: isDate,
    suggests: (cell) => /\D/.test(cell) && isDate(cell),
  },
  birthDate: {
    need: 'optional',
    headings: [anyOf(`${WHOSE}?(?:birth${DATE}|${DATE}ofbirth|dob|birthday)`, 'fechadenacimiento')],
    fits: () => true,
  },
  stateOfHire: {
    need: 'optional',
    headings: [
      anyOf(`${WHOSE}?(?:stateof(?:hire|work|employment)|(?:hire|work|workedin|worksite)state)`, 'estadodetrabajo'),
    ],
    fits: isState,
  },
  fein: {
    need: 'optional',
    headings: [
      anyOf('(?:employer|company)?(?:fein|federalein|federalemployerid(?:number)?)', '(?:employer|company)ein'),
    ],
    fits: () => true,
  },
};
