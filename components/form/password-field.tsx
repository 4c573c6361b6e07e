'use client';

import { useState, useSyncExternalStore, type ReactNode } from 'react';
import { TextField } from './fields';

interface Props {
  name: string;
  label: string;
  hint?: string;
  autoComplete: 'new-password' | 'current-password';
  words: { show: string; hide: string };
}

const never = (): (() => void) => () => undefined;

/** A long password is easy to mistype, so it can be shown. The button is there only where JavaScript can work it. */
export function PasswordField({ words, ...field }: Props): ReactNode {
  const [shown, setShown] = useState(false);
  const hydrated = useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
  return (
    <div>
      <TextField {...field} type={shown ? 'text' : 'password'} autoCapitalize="none" />
      <button
        type="button"
        className={`link mt-1 py-1.5 text-sm ${hydrated ? '' : 'invisible'}`}
        onClick={() => setShown(!shown)}
      >
        {shown ? words.hide : words.show}
      </button>
    </div>
  );
}
