'use client';

import { useEffect, useRef, type ReactNode } from 'react';

/** Scrolls the transcript to where the newest answer begins, since an answer comes before its menu. */
export function Latest({ children }: { children: ReactNode }): ReactNode {
  const answer = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const log = answer.current?.closest('[role=log]');
    if (log && answer.current)
      log.scrollTop += answer.current.getBoundingClientRect().top - log.getBoundingClientRect().top;
  });
  return <div ref={answer}>{children}</div>;
}
