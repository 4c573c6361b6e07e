import type { ReactNode } from 'react';
import { translator } from '@/lib/messages';
import { Hero } from './_home/hero';
import { Journey, Others, PhoneLine, Ways } from './_home/sections';
import { SitePage } from './_lib/site-page';
import { visit } from './_lib/visit';

export default async function Home(): Promise<ReactNode> {
  const here = await visit();
  return (
    <SitePage title={translator(here.language, 'home')('title')} width="full">
      <Hero {...here} />
      <div className="column space-y-16 pt-8 pb-14 sm:space-y-20 sm:pt-10 sm:pb-20">
        <Others {...here} />
        <Ways {...here} />
        <Journey {...here} />
        <PhoneLine {...here} />
      </div>
    </SitePage>
  );
}
