/** Small pieces that the employers' pages share. */
import type { ReactNode } from 'react';
import { visit, type Visit } from '@/app/_lib/visit';
import type { Look } from '@/components/button';
import { EmptyState } from '@/components/empty-state';
import { TextField } from '@/components/form/fields';
import { Form, Submit } from '@/components/form/form';
import type { FormAction } from '@/components/form/state';
import { Pager } from '@/components/pager';
import type { Page } from '@/lib/domain/employers/paging';
import { translator } from '@/lib/messages';
import { employerSite } from '@/lib/messages/employer-site';
import { wordsOf } from '@/lib/messages/words';

interface FormProps {
  action: FormAction;
  hidden?: Record<string, string | number>;
  children: ReactNode;
}

export async function ActionForm({ action, hidden = {}, children }: FormProps): Promise<ReactNode> {
  return (
    <Form action={action} problemTitle={translator((await visit()).language, 'site')('problemTitle')}>
      {Object.entries(hidden).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      {children}
    </Form>
  );
}

/** A form that is only a button. */
export function ActionButton({ look = 'small', children, ...form }: FormProps & Look): ReactNode {
  return (
    <ActionForm {...form}>
      <Submit look={look}>{children}</Submit>
    </ActionForm>
  );
}

/** A button for what cannot be undone, which shows only after its label has been pressed. */
export function GuardedButton({
  label,
  warning,
  children,
  ...form
}: FormProps & { label: ReactNode; warning: string }): ReactNode {
  return (
    <details className="print:hidden">
      <summary className="link w-fit py-2.5 text-sm">{label}</summary>
      <div className="mt-1 space-y-3 rounded-xl bg-canvas p-4">
        <p className="text-sm">{warning}</p>
        <ActionButton look="danger" {...form}>
          {children}
        </ActionButton>
      </div>
    </details>
  );
}

export function DateField(props: { name: string; label: string; hint?: string; initial?: string | null }): ReactNode {
  return <TextField {...props} initial={props.initial ?? undefined} type="date" width="date" />;
}

/** It posts, so that an SSN never reaches an address. */
export function SearchForm({ here, action, search }: { here: Visit; action: FormAction; search?: string }): ReactNode {
  const t = wordsOf(employerSite, here.language);
  return (
    <search className="block max-w-xl print:hidden">
      <ActionForm action={action}>
        <div className="flex items-end gap-3 [&>button]:min-h-13 [&>div]:min-w-0 [&>div]:flex-1">
          <TextField name="search" type="search" autoComplete="off" label={t('searchLabel')} initial={search} />
          <Submit look="small">{t('search')}</Submit>
        </div>
      </ActionForm>
    </search>
  );
}

export function NoResults({ language }: Pick<Visit, 'language'>): ReactNode {
  const t = wordsOf(employerSite, language);
  return (
    <EmptyState icon="info" title={t('noResults')}>
      {t('noResultsText')}
    </EmptyState>
  );
}

export function Pages({
  here,
  of,
  hrefOf,
}: {
  here: Visit;
  of: Page<unknown>;
  hrefOf(page: number): string;
}): ReactNode {
  const t = wordsOf(employerSite, here.language);
  const { page, pages } = of;
  const words = { label: t('pager.label'), newer: t('pager.newer'), older: t('pager.older') };
  return (
    pages > 1 && (
      <div className="space-y-2 print:hidden">
        <p className="text-center text-sm text-muted">{t('pageOf', { page, pages })}</p>
        <Pager words={words} page={page} hasMore={page < pages} hrefOf={hrefOf} />
      </div>
    )
  );
}

export function nameOf({ lastName, firstName }: { lastName: string; firstName: string }): string {
  return [lastName, firstName].filter(Boolean).join(', ');
}

/** It never breaks across lines. */
export function ssnWords(lastFour: string): string {
  return `SSN\u00a0•••${lastFour}`;
}

/** "12-3456789", as the IRS writes it. */
export function feinWords(fein: string): string {
  return `${fein.slice(0, 2)}-${fein.slice(2)}`;
}
