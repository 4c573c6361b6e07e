'use client';

import {
  createContext,
  use,
  useActionState,
  useEffect,
  useId,
  useRef,
  type ComponentProps,
  type ReactNode,
} from 'react';
import { useFormStatus } from 'react-dom';
import { Button, type Look } from '../button';
import type { FormAction, FormState } from './state';

const Refusal = createContext<FormState | null>(null);
const IdPrefix = createContext('');

interface Props {
  action: FormAction;
  /** The error summary's heading. */
  problemTitle: string;
  /** The page has other forms with fields of the same names, so these need ids of their own. */
  scoped?: boolean;
  children: ReactNode;
}

/** The server checks every field, so the browser's own checks, in its own language, are off. */
export function Form({ action, problemTitle, scoped, children }: Props): ReactNode {
  const ownPrefix = useId();
  const [state, submit, pending] = useActionState(action, null);
  return (
    <form
      action={submit}
      noValidate
      className="space-y-6"
      onSubmit={(event) => {
        if (pending) event.preventDefault();
      }}
    >
      <IdPrefix value={scoped ? ownPrefix : ''}>
        {state && <ErrorSummary title={problemTitle} state={state} />}
        <Refusal value={state}>{children}</Refusal>
      </IdPrefix>
    </form>
  );
}

function ErrorSummary({ title, state }: { title: string; state: FormState }): ReactNode {
  const prefix = use(IdPrefix);
  const summary = useRef<HTMLDivElement>(null);
  // `autoFocus` serves a browser without JavaScript, and this a form that is refused in place.
  useEffect(() => summary.current?.focus(), [state]);
  return (
    <div
      ref={summary}
      id="problems"
      role="alert"
      tabIndex={-1}
      autoFocus
      className="rounded-2xl border-2 border-bad bg-white p-5 text-ink"
    >
      <h2 className="text-lg font-heavy">{title}</h2>
      <ul className="mt-2 space-y-2">
        {state.errors.map(({ field, message }) => (
          <li key={`${field} ${message}`}>
            {field ? (
              <a href={`#${prefix}${field}`} className="link text-bad">
                {message}
              </a>
            ) : (
              message
            )}
          </li>
        ))}
      </ul>
    </div>
  );
}

interface Field {
  id: string;
  value: string | undefined;
  error: string | undefined;
  refused: boolean;
}

/** What was last sent for a field, and what was wrong with it. */
export function useField(name: string): Field {
  const state = use(Refusal);
  return {
    id: use(IdPrefix) + name,
    value: state?.values[name],
    error: state?.errors.find((error) => error.field === name)?.message,
    refused: state !== null,
  };
}

/** It is never disabled, which would drop the keyboard's focus. */
export function Submit({ children, ...rest }: Look & ComponentProps<'button'>): ReactNode {
  const { pending } = useFormStatus();
  return (
    <Button aria-disabled={pending || undefined} {...rest}>
      {pending && (
        <span className="size-4 shrink-0 rounded-full border-2 border-current border-t-transparent motion-safe:animate-spin" />
      )}
      {children}
    </Button>
  );
}
