'use client';

/** Where the keyboard's focus goes in the console, whose users seldom touch a mouse. */
import { useEffect, useRef, type ReactNode } from 'react';
import { useField } from '../form/form';

/**
 * A page's heading. It takes the focus whenever the page is drawn and no control has it, so that the first Tab goes
 * into the page and not through the menu.
 */
export function LandingHeading({ children }: { children: ReactNode }): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    const unclaimed = document.activeElement === document.body && !location.hash;
    // A browser skips `autofocus` if the focus has moved first, and React leaves it to the browser on a first load.
    if (unclaimed)
      (document.querySelector<HTMLElement>('[autofocus]') ?? heading.current)?.focus({ preventScroll: true });
  });
  return (
    <h1 ref={heading} tabIndex={-1} className="text-title font-heavy outline-none">
      {children}
    </h1>
  );
}

/** Inside a form that appears by itself while the page is open: moves the focus to one of its fields. */
export function FocusOn({ name }: { name: string }): ReactNode {
  const { id } = useField(name);
  useEffect(() => document.getElementById(id)?.focus(), [id]);
  return null;
}
