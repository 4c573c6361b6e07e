'use client';

import { useRouter } from 'next/navigation';
import { useEffect, useRef, useTransition, type ReactNode } from 'react';

/** Keeps a waiting page up to date in place, so that neither the focus nor a screen reader loses its position. */
export function Refresher({ pauseMs = 1000, forMs = Infinity }: { pauseMs?: number; forMs?: number }): ReactNode {
  const router = useRouter();
  const [asking, ask] = useTransition();
  const spentMs = useRef(0);
  useEffect(() => {
    const refresh = (): void => {
      spentMs.current += pauseMs;
      if (spentMs.current <= forMs) ask(() => router.refresh());
    };
    const timer = asking ? undefined : setInterval(refresh, pauseMs);
    return () => clearInterval(timer);
  }, [asking, router, pauseMs, forMs]);
  return null;
}
