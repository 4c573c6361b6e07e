import type { CSSProperties, ReactNode } from 'react';
import { ProblemWordsProvider } from '@/components/problem';
import '@/components/theme.css';
import { problemWords } from './_lib/problem-words';
import { visit } from './_lib/visit';

export default async function Document({ children }: { children: ReactNode }): Promise<ReactNode> {
  const here = await visit();
  return (
    <html lang={here.language} style={{ '--accent': here.ctx.policy.accentColor } as CSSProperties}>
      <head>
        {/* Phones otherwise take case and confirmation numbers for numbers to call. */}
        <meta name="format-detection" content="telephone=no" />
      </head>
      <body>
        <ProblemWordsProvider words={problemWords(here)}>{children}</ProblemWordsProvider>
      </body>
    </html>
  );
}
