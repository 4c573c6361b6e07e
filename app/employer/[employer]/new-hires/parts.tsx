import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { DateField, feinWords } from '@/app/employer/_lib/parts';
import { employerVisit, type EmployerVisit } from '@/app/employer/_lib/visit';
import { Card } from '@/components/card';
import { TextField } from '@/components/form/fields';
import type { FormError } from '@/components/form/state';
import type { Language } from '@/lib/base/language';
import {
  HIRE_FIELDS,
  LONGEST_TEXT,
  type HireCells,
  type HireField,
  type HireFaults,
} from '@/lib/domain/new-hires/check';
import { employerAddress } from '@/lib/domain/new-hires/reports';
import { ADDRESS_FIELDS, type Address, type AddressFaults } from '@/lib/domain/requests/addresses';
import { newHires } from '@/lib/messages/new-hires';
import { wordsOf } from '@/lib/messages/words';

/** Where the state has turned reporting off, these pages do not exist. */
export async function hiresVisit(right: 'see' | 'prepare'): Promise<EmployerVisit> {
  const here = await employerVisit(right);
  return here.ctx.policy.newHires.enabled ? here : notFound();
}

export const businessField = (field: keyof Address): string => `business-${field}`;

/** In the order of the form. */
export function faultsInWords(language: Language, faults: HireFaults, ofEmployer: AddressFaults = {}): FormError[] {
  const t = wordsOf(newHires, language);
  const inWords = (field: HireField, fault: HireFaults[HireField]): string => {
    if (fault === 'long') return t('fault.long', { label: t(`label.${field}`), most: String(LONGEST_TEXT) });
    return fault === 'future' ? t('fault.future') : t(`fault.${field}`);
  };
  return [
    ...HIRE_FIELDS.filter((field) => faults[field]).map((field) => ({ field, message: inWords(field, faults[field]) })),
    ...ADDRESS_FIELDS.filter((field) => ofEmployer[field]).map((field) => ({
      field: businessField(field),
      message: t('fault.business', { fault: inWords(field, ofEmployer[field]) }),
    })),
  ];
}

function AddressFields({
  propsOf,
}: {
  propsOf(field: keyof Address): { name: string; label: string; initial?: string };
}): ReactNode {
  return (
    <>
      <TextField {...propsOf('line1')} autoComplete="off" />
      <TextField {...propsOf('line2')} autoComplete="off" />
      <TextField {...propsOf('city')} autoComplete="off" />
      <div className="grid max-w-sm grid-cols-2 items-end gap-4">
        <TextField {...propsOf('state')} autoComplete="off" autoCapitalize="characters" />
        <TextField {...propsOf('zip')} autoComplete="off" inputMode="numeric" />
      </div>
    </>
  );
}

interface HireProps {
  language: Language;
  initial?: Omit<HireCells, 'ssn'>;
  /** Of an SSN that is held already. */
  lastFour?: string;
}

/** They are someone else's details, so the browser is not to offer the clerk's own. */
export function HireFields({ language, initial, lastFour }: HireProps): ReactNode {
  const t = wordsOf(newHires, language);
  const field = (name: Exclude<HireField, 'ssn'>) => ({ name, label: t(`label.${name}`), initial: initial?.[name] });
  return (
    <>
      <Card title={t('employee')}>
        <TextField {...field('firstName')} autoComplete="off" />
        <TextField {...field('middleName')} autoComplete="off" />
        <TextField {...field('lastName')} autoComplete="off" />
        <TextField kind="digits" name="ssn" label={t('label.ssn')} hint={lastFour && t('keepSsn', { lastFour })} />
        <DateField {...field('birthDate')} />
      </Card>
      <Card title={t('home')}>
        <AddressFields propsOf={field} />
      </Card>
      <Card title={t('job')}>
        <DateField {...field('hiredOn')} hint={t('hiredOnHint')} />
        <TextField {...field('stateOfHire')} autoComplete="off" autoCapitalize="characters" width="word" />
      </Card>
    </>
  );
}

/** Filled in from what we know of the employer. */
export async function BusinessFields({ here }: { here: EmployerVisit }): Promise<ReactNode> {
  const t = wordsOf(newHires, here.language);
  const { name, fein } = here.member.employer;
  const address = await employerAddress(here.ctx, here.actor);
  return (
    <Card title={t('you')}>
      <p className="text-muted">{t('youText', { name, fein: feinWords(fein) })}</p>
      <AddressFields
        propsOf={(field) => ({ name: businessField(field), label: t(`business.${field}`), initial: address[field] })}
      />
    </Card>
  );
}
