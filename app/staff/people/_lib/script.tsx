import type { ReactNode } from 'react';
import { CheckboxField } from '@/components/form/fields';
import { Quotation } from '@/components/notice';
import type { Language } from '@/lib/base/language';
import { Refused } from '@/lib/domain/access';

/** Words for the agent to read out, in the caller's language. */
export function Spoken({ language, children }: { language: Language; children: ReactNode }): ReactNode {
  return (
    <Quotation>
      <span lang={language} className="text-lg whitespace-pre-line">
        {children}
      </span>
    </Quotation>
  );
}

/** An authorization that the agent reads aloud, and the record that the caller agreed to it. */
export function Script({ language, words }: { language: Language; words: string }): ReactNode {
  return (
    <>
      <p className="font-bold">Read this to the caller, word for word:</p>
      <Spoken language={language}>{words}</Spoken>
      <CheckboxField name="consent" label="I read all of it, and the caller said yes" />
    </>
  );
}

export function requireConsent(form: FormData): void {
  if (!form.has('consent'))
    throw new Refused('Read the authorization, and check the box if the caller says yes.', 'consent');
}
