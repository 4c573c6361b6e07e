'use client';

/** A field's id is its name, prefixed in a scoped form, which is how the error summary links to it. */
import type { ComponentProps, ReactNode } from 'react';
import { useField } from './form';

interface FieldProps {
  name: string;
  label: ReactNode;
  hint?: ReactNode;
}

const AT_FAULT = 'border-l-4 border-bad pl-4';

function describedBy(id: string, hint: ReactNode, error: string | undefined): string | undefined {
  return [hint && `${id}-hint`, error && `${id}-error`].filter(Boolean).join(' ') || undefined;
}

function Guidance({ id, hint, error }: { id: string; hint: ReactNode; error: string | undefined }): ReactNode {
  return (
    <>
      {hint && (
        <p id={`${id}-hint`} className="text-sm text-muted">
          {hint}
        </p>
      )}
      {error && (
        <p id={`${id}-error`} className="mt-1 font-bold text-bad">
          {error}
        </p>
      )}
    </>
  );
}

function Labelled({
  id,
  label,
  hint,
  error,
  children,
}: Omit<FieldProps, 'name'> & { id: string; error?: string; children: ReactNode }): ReactNode {
  return (
    <div className={error && AT_FAULT}>
      <label htmlFor={id} className="block font-bold">
        {label}
      </label>
      <Guidance id={id} hint={hint} error={error} />
      <div className="mt-2">{children}</div>
    </div>
  );
}

export const BOX = 'min-h-13 w-full rounded-xl border-2 border-edge bg-white px-3.5 aria-invalid:border-bad';

type TextProps = FieldProps &
  Omit<ComponentProps<'input'>, 'defaultValue' | 'width' | 'style'> & {
    initial?: string;
    kind?: keyof typeof KINDS;
    width?: keyof typeof WIDTHS;
  };

const WIDTHS = { code: 'max-w-24', word: 'max-w-46', date: 'max-w-60', full: '' } as const;

const KINDS = {
  digits: {
    inputMode: 'numeric',
    autoComplete: 'off',
    className: `${BOX} max-w-xs text-lg tracking-wider tabular-nums`,
  },
  dollars: {
    inputMode: 'decimal',
    autoComplete: 'off',
    className: `${BOX} max-w-56 pl-9 text-2xl font-bold tabular-nums`,
  },
} as const;

export function TextField({ name, label, hint, initial, kind, width = 'full', ...rest }: TextProps): ReactNode {
  const { id, value, error } = useField(name);
  return (
    <Labelled id={id} label={label} hint={hint} error={error}>
      <div className="relative">
        {kind === 'dollars' && (
          <span
            aria-hidden
            className="pointer-events-none absolute inset-y-0 left-4 flex items-center text-xl text-muted"
          >
            $
          </span>
        )}
        <input
          id={id}
          name={name}
          defaultValue={value ?? initial}
          spellCheck={false}
          aria-invalid={error ? true : undefined}
          aria-describedby={describedBy(id, hint, error)}
          className={`${BOX} ${WIDTHS[width]} text-lg`}
          {...(kind && KINDS[kind])}
          {...rest}
        />
      </div>
    </Labelled>
  );
}

export interface Choice {
  value: string;
  label: string;
  detail?: ReactNode;
  icon?: ReactNode;
}

type ChoiceProps = FieldProps & { choices: Choice[]; initial?: string };

export function SelectField({ name, label, hint, choices, initial }: ChoiceProps): ReactNode {
  const { id, value = initial, error } = useField(name);
  return (
    <Labelled id={id} label={label} hint={hint} error={error}>
      {/* React sets a select's default only when it is mounted. */}
      <select
        key={value}
        id={id}
        name={name}
        defaultValue={value}
        aria-invalid={error ? true : undefined}
        aria-describedby={describedBy(id, hint, error)}
        className={`${BOX} text-lg`}
      >
        {choices.map((choice) => (
          <option key={choice.value} value={choice.value}>
            {choice.label}
          </option>
        ))}
      </select>
    </Labelled>
  );
}

/** Several inputs under one question. */
export function FieldGroup({ name, label, hint, children }: FieldProps & { children: ReactNode }): ReactNode {
  const { id, error } = useField(name);
  return (
    <div className={error && AT_FAULT}>
      <fieldset aria-describedby={describedBy(id, hint, error)} className="min-w-0">
        <legend className="font-bold">{label}</legend>
        <Guidance id={id} hint={hint} error={error} />
        {children}
      </fieldset>
    </div>
  );
}

export function RadioField({ name, label, hint, choices, initial }: ChoiceProps): ReactNode {
  const { id, value = initial } = useField(name);
  return (
    <FieldGroup name={name} label={label} hint={hint}>
      <div className="mt-3 space-y-3">
        {choices.map((choice, index) => (
          <label
            key={choice.value}
            className="flex cursor-pointer gap-3 rounded-xl border-2 border-line bg-white p-4 hover:border-edge has-checked:border-accent has-checked:bg-accent-wash"
          >
            <input
              type="radio"
              id={index === 0 ? id : undefined}
              name={name}
              value={choice.value}
              defaultChecked={choice.value === value}
              className="size-6 shrink-0 accent-accent"
            />
            <span className="min-w-0 flex-1">
              <span className="block font-bold">{choice.label}</span>{' '}
              {choice.detail && <span className="block text-sm text-muted">{choice.detail}</span>}
            </span>
            {choice.icon}
          </label>
        ))}
      </div>
    </FieldGroup>
  );
}

/** A browser cannot be given a file back, so after a refusal it has to be chosen again. */
export function FileField({ name, label, hint, accept }: FieldProps & { accept?: string }): ReactNode {
  const { id, error } = useField(name);
  return (
    <Labelled id={id} label={label} hint={hint} error={error}>
      <input
        type="file"
        id={id}
        name={name}
        accept={accept}
        aria-invalid={error ? true : undefined}
        aria-describedby={describedBy(id, hint, error)}
        className="w-full cursor-pointer rounded-xl border-2 border-dashed border-edge bg-white p-4 text-sm file:mr-3 file:min-h-11 file:cursor-pointer file:rounded-xl file:border-2 file:border-accent file:px-3.5 file:font-bold file:text-accent hover:bg-accent-wash aria-invalid:border-bad"
      />
    </Labelled>
  );
}

/** Sends "yes" when it is checked, and otherwise nothing. */
export function CheckboxField({ name, label, hint, initial = false }: FieldProps & { initial?: boolean }): ReactNode {
  const { id, value, error, refused } = useField(name);
  return (
    <div className={error && AT_FAULT}>
      <label className="flex cursor-pointer gap-3 py-1">
        <input
          type="checkbox"
          id={id}
          name={name}
          value="yes"
          defaultChecked={refused ? value === 'yes' : initial}
          aria-invalid={error ? true : undefined}
          aria-describedby={describedBy(id, hint, error)}
          className="size-6 shrink-0 accent-accent"
        />
        <span className="min-w-0">{label}</span>
      </label>
      <Guidance id={id} hint={hint} error={error} />
    </div>
  );
}

/** A hidden value that stays as it was first rendered, however often the form is refused. */
export function KeptValue({ name, initial }: { name: string; initial: string }): ReactNode {
  return <input type="hidden" name={name} value={useField(name).value ?? initial} />;
}
