import type { ReactNode } from 'react';
import type { StaffVisit } from '@/app/staff/_lib/guard';
import { TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { Pages } from '@/components/operations/parts';
import { DataTable, FieldRow, Panel, PersonLink, Reveal, StaffForm } from '@/components/staff/kit';
import { Tag } from '@/components/tag';
import { formatDollars } from '@/lib/base/money';
import { may } from '@/lib/domain/access';
import { CHANNELS } from '@/lib/domain/reports/breakdown';
import { listSample, type SampledLine } from '@/lib/domain/reports/quality';
import type { Period } from '@/lib/domain/reports/report';
import { namesOf } from '@/lib/domain/staff/members';
import { drawSampleAction, verdictAction } from '../actions';
import { CsvLink } from './csv-link';

function Pair({ top, children }: { top: ReactNode; children: ReactNode }): ReactNode {
  return (
    <>
      <span className="font-bold">{top}</span>
      <span className="block text-muted">{children}</span>
    </>
  );
}

function claimOf({ claimedCase, claimedName, ssnAgrees, channel }: SampledLine): string {
  const ssn = ssnAgrees !== null && (ssnAgrees ? "the payer's SSN" : "an SSN that is not the payer's");
  const said = [claimedCase && `case ${claimedCase}`, claimedName, ssn].filter(Boolean).join(', ');
  if (said) return `Gave ${said}`;
  return channel === 'bank' || channel === 'lockbox' ? 'Named nobody' : 'Chose the order when paying';
}

export async function Sample({
  here: { ctx, actor },
  period,
  page,
}: {
  here: StaffVisit;
  period: Period;
  page: number;
}): Promise<ReactNode> {
  const { lines, hasMore } = await listSample(ctx, actor, period, page);
  const named = await namesOf(
    ctx,
    lines.map(({ reviewedBy }) => reviewedBy),
  );
  const reviewer = may(actor, 'review-postings');
  return (
    <Panel
      title="The sample"
      aside={lines.length > 0 && <CsvLink report="quality" file="sample" title="The sample" period={period} />}
    >
      {reviewer && (
        <StaffForm action={drawSampleAction} hidden={{ ...period }}>
          <FieldRow>
            <TextField name="size" label="Lines to draw from this period" kind="digits" initial="25" />
            <Submit look="secondary">Draw at random</Submit>
          </FieldRow>
        </StaffForm>
      )}
      <DataTable
        caption="Sampled postings"
        rows={lines}
        keyOf={(line) => line.lineId}
        empty="Nothing has been drawn from this period."
        columns={[
          {
            heading: 'Line',
            cell: (line) => (
              <Pair top={line.trackingNumber}>
                Collected {line.collectedOn}, posted {line.postedOn}
              </Pair>
            ),
          },
          {
            heading: 'Sender',
            cell: (line) => <Pair top={`${line.senderName} (${CHANNELS[line.channel]})`}>{claimOf(line)}</Pair>,
          },
          {
            heading: 'Posted to',
            cell: ({ payerId, payerName, caseNumber, orderNumber }) =>
              payerId ? (
                <Pair top={may(actor, 'see-people') ? <PersonLink id={payerId}>{payerName}</PersonLink> : payerName}>
                  Case {caseNumber}, order {orderNumber}
                </Pair>
              ) : (
                'Unidentified'
              ),
          },
          { heading: 'Amount', numeric: true, cell: ({ amount }) => formatDollars(amount) },
          {
            heading: 'Verdict',
            cell: (line) => {
              if (!line.verdict) return reviewer ? <Verdict {...line} /> : 'Not reviewed';
              const tag = line.verdict === 'right' ? <Tag tone="good">Right</Tag> : <Tag tone="bad">Wrong</Tag>;
              return <Pair top={tag}>{[named(line.reviewedBy ?? ''), line.note].filter(Boolean).join(': ')}</Pair>;
            },
          },
        ]}
      />
      <Pages path="/staff/reports/quality" query={{ ...period }} page={page} hasMore={hasMore} />
    </Panel>
  );
}

function Verdict({ lineId: id, trackingNumber }: SampledLine): ReactNode {
  return (
    <div className="flex flex-wrap items-baseline gap-x-4 max-lg:justify-end">
      <StaffForm action={verdictAction} hidden={{ id, verdict: 'right' }}>
        <Submit look="small">
          Right<span className="sr-only"> for {trackingNumber}</span>
        </Submit>
      </StaffForm>
      <Reveal label="Wrong">
        <StaffForm action={verdictAction} hidden={{ id, verdict: 'wrong' }}>
          <TextField name="note" label="What is wrong" spellCheck />
          <Submit look="small">Record as wrong</Submit>
        </StaffForm>
      </Reveal>
    </div>
  );
}
