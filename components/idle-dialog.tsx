'use client';

import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Button } from './button';

export interface TimeLeft {
  ms: number;
  canExtend: boolean;
}

interface Props {
  initial: TimeLeft;
  warningMs: number;
  /** Answers GET with the time left, and POST with the time left once it has been extended. */
  address: string;
  /** Where to go once the session has ended, so that nothing private stays on the screen. */
  endAddress: string;
  words: { title: string; text: string; lastText: string; stay: string; close: string };
}

const CHECK_MS = 10_000;

/** Null if the server cannot be reached. The next check asks again. */
async function ask(address: string, method: 'GET' | 'POST'): Promise<TimeLeft | null> {
  try {
    return (await (await fetch(address, { method })).json()) as TimeLeft;
  } catch {
    return null;
  }
}

/** Near the end it asks the server, since another tab may have kept the session going. */
export function IdleDialog({ initial, warningMs, address, endAddress, words }: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [canExtend, setCanExtend] = useState(initial.canExtend);

  useEffect(() => {
    let endsAt = Date.now() + initial.ms;
    let toldOfLimit = false;
    async function check(): Promise<void> {
      const left = endsAt - Date.now() <= warningMs && (await ask(address, 'GET'));
      if (!left) return;
      if (left.ms <= 0) return location.replace(endAddress);
      endsAt = Date.now() + left.ms;
      setCanExtend(left.canExtend);
      if (left.ms > warningMs) return dialog.current?.close();
      if (!toldOfLimit) dialog.current?.showModal();
      toldOfLimit = !left.canExtend;
    }
    const timer = setInterval(() => void check(), CHECK_MS);
    return () => clearInterval(timer);
  }, [initial.ms, warningMs, address, endAddress]);

  const extend = (): void => void ask(address, 'POST').then(() => dialog.current?.close());
  return (
    <dialog
      ref={dialog}
      role="alertdialog"
      aria-labelledby="idle-title"
      aria-describedby="idle-text"
      onCancel={extend}
      className="m-auto w-md max-w-[calc(100%-2rem)] rounded-2xl bg-white p-6 text-ink shadow-2xl backdrop:bg-ink/60 sm:p-8 print:hidden"
    >
      <h2 id="idle-title" className="text-xl font-heavy tracking-tight">
        {words.title}
      </h2>
      <p id="idle-text" className="mt-2 mb-6">
        {canExtend ? words.text : words.lastText}
      </p>
      <Button type="button" onClick={extend}>
        {canExtend ? words.stay : words.close}
      </Button>
    </dialog>
  );
}
