import type { ReactNode } from 'react';
import { Refresher } from '@/components/employer/refresher';
import { Submit } from '@/components/form/form';
import { Notice } from '@/components/notice';
import { FieldRow, Panel, StaffForm } from '@/components/staff/kit';
import { sentenceOf } from '@/components/staff/words';
import { Tag } from '@/components/tag';
import { MINUTE_MS } from '@/lib/base/clock';
import type { Language } from '@/lib/base/language';
import { CARD_FIELDS, type Capture, type CardField } from '@/lib/domain/calls/capture';
import { agents } from '@/lib/messages/agents';
import { wordsOf } from '@/lib/messages/words';
import { Spoken } from '../../../_lib/script';
import { steerCard } from '../actions';

const NAMES: Record<CardField, string> = {
  'payment-card-number': 'card number',
  'expiration-date': 'expiration date',
  'security-code': 'security code',
  'postal-code': 'ZIP code',
};

/** The caller keys each part in turn. The agent hears no tones, and sees only how far they have got. */
export function CardCapture({
  capture,
  language,
  hidden,
}: {
  capture: Capture | null;
  language: Language;
  hidden: Record<string, string>;
}): ReactNode {
  if (capture?.state === 'captured') return null;
  const fault = capture?.fault && (
    <Notice
      tone="warn"
      announce
      title={`${sentenceOf(capture.fault)}. Nothing was charged. Ask them to key it again.`}
    />
  );
  if (capture?.state !== 'open') {
    return (
      <Panel title="The card">
        {fault}
        <StaffForm action={steerCard} hidden={{ ...hidden, step: 'start' }}>
          <p>The caller keys their card on their own phone. You stay on the line, and hear no tones.</p>
          <Submit>Start keying the card</Submit>
        </StaffForm>
      </Panel>
    );
  }
  const { asking, needed, lastFour } = capture;
  const next = asking ?? needed[0];
  return (
    <Panel title="The card" aside={lastFour && `Ending in ${lastFour}`}>
      {asking && <Refresher forMs={2 * MINUTE_MS} />}
      {fault}
      {asking && <Spoken language={language}>{wordsOf(agents, language)(`key.${asking}`)}</Spoken>}
      <StaffForm action={steerCard} hidden={hidden}>
        <ul className="space-y-3" aria-live="polite">
          {CARD_FIELDS.map((field) => (
            <li key={field}>
              <FieldRow>
                {/* The key makes a new button when its turn comes, which is when React gives it the focus. */}
                <Submit key={String(field === next)} autoFocus={field === next} look="small" name="step" value={field}>
                  Ask for the {NAMES[field]}
                </Submit>
                <span className="self-center">
                  {asking === field ? (
                    <Tag tone="info">They are keying</Tag>
                  ) : (
                    !needed.includes(field) && <Tag tone="good">Keyed</Tag>
                  )}
                </span>
              </FieldRow>
            </li>
          ))}
        </ul>
        <Submit look="small" name="step" value="stop">
          Stop, and discard the card
        </Submit>
      </StaffForm>
    </Panel>
  );
}
