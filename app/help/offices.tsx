import type { ReactNode } from 'react';
import { signedIn } from '@/app/_lib/auth';
import type { Visit } from '@/app/_lib/visit';
import { displayName } from '@/lib/base/names';
import { CARD, Section } from '@/components/card';
import { formatPhone } from '@/lib/base/identifiers';
import type { Language } from '@/lib/base/language';
import { countiesOf, type County } from '@/lib/domain/cases/counties';
import { help } from '@/lib/messages/help';
import { wordsOf } from '@/lib/messages/words';

export function Offices({ language, counties }: { language: Language; counties: County[] }): ReactNode {
  const t = wordsOf(help, language);
  return (
    <ul className={`${CARD} divide-y divide-line`}>
      {counties.map(({ code, name, address, phone }) => (
        <li key={code} className="flex flex-wrap items-center justify-between gap-x-6 gap-y-1 p-5">
          <div className="min-w-0">
            <h3 className="font-bold">{t('counties.name', { name: displayName(name) })}</h3>
            <p className="text-sm text-muted">
              {[address.line1, address.line2].filter(Boolean).map(displayName).join(', ')}
              <br />
              {displayName(address.city)}, {address.state} {address.zip.slice(0, 5)}
            </p>
          </div>
          {phone && (
            <a href={`tel:+1${phone}`} className="link py-1">
              {formatPhone(phone)}
            </a>
          )}
        </li>
      ))}
    </ul>
  );
}

/** Nothing, unless a parent is signed in. */
export async function OwnOffices({ ctx, language }: Visit): Promise<ReactNode> {
  const actor = (await signedIn())?.actor;
  const counties = actor?.kind === 'parent' ? await countiesOf(ctx, actor) : [];
  if (counties.length === 0) return null;
  return (
    <Section title={wordsOf(help, language)('counties.yours', { count: counties.length })}>
      <Offices language={language} counties={counties} />
    </Section>
  );
}
