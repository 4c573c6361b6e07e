import type { ReactNode } from 'react';
import { Refresher } from '@/components/employer/refresher';
import { Submit } from '@/components/form/form';
import { Notice } from '@/components/notice';
import { FieldRow, Panel, StaffForm } from '@/components/staff/kit';
import { sentenceOf } from '@/components/staff/words';
import { Tag } from '@/components/tag';
import { MINUTE_MS } from '@/lib/base/clock';
import { CARD_FIELDS, type Capture, type CardField } from '@/lib/domain/calls/capture';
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
  hidden,
}: {
  capture: Capture | null;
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
          <p>
            Tell the caller to key their card’s number when you say so, and then the pound key. You stay on the line.
          </p>
          <Submit>Start keying the card</Submit>
        </StaffForm>
      </Panel>
    );
  }
  const { asking, needed, lastFour } = capture;
  return (
    <Panel title="The card" aside={lastFour && `Ending in ${lastFour}`}>
      {asking && <Refresher forMs={2 * MINUTE_MS} />}
      {fault}
      <StaffForm action={steerCard} hidden={hidden}>
        <ul className="space-y-3" aria-live="polite">
          {CARD_FIELDS.map((field) => (
            <li key={field}>
              <FieldRow>
                <Submit look="small" name="step" value={field}>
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
