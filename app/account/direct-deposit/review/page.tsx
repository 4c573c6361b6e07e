import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { FormCard } from '@/app/_lib/form-card';
import { queryOf, type RouteProps } from '@/app/_lib/route';
import { SitePage } from '@/app/_lib/site-page';
import { Card } from '@/components/card';
import { RadioField, TextField } from '@/components/form/fields';
import { BackLink, Heading } from '@/components/heading';
import { Notice, Quotation } from '@/components/notice';
import { FactRow, SummaryList } from '@/components/summary-list';
import { lastFour } from '@/lib/base/identifiers';
import { authorizationFor } from '@/lib/domain/deposits/enroll';
import { PURGE_AFTER_DAYS } from '@/lib/domain/deposits/progress';
import { codesSent } from '@/lib/domain/deposits/proof';
import { depositStatus } from '@/lib/domain/deposits/status';
import { accountOf } from '@/lib/domain/identity/account';
import { translator } from '@/lib/messages';
import { depositVisit } from '../visit';
import { chooseProof, confirmAccount } from '../actions';
import { EnrollSteps } from '../steps';

const PATH = '/account/direct-deposit/review';

export default async function ReviewDepositPage(props: RouteProps): Promise<ReactNode> {
  const here = await depositVisit();
  const { ctx, actor, session, t, language, href } = here;
  const [deposit, account, query] = await Promise.all([
    depositStatus(ctx, actor),
    accountOf(ctx, actor),
    queryOf(props),
  ]);
  const draft = deposit.draft ?? redirect(href('/account/direct-deposit'));
  const way = account.secondFactor ? 'app' : query.another ? undefined : (await codesSent(ctx, draft.id)).at(-1);
  const ways = [...(account.mobile ? (['text'] as const) : []), 'app', 'letter'] as const;

  return (
    <SitePage title={t('enroll.review')}>
      <BackLink href={href('/account/direct-deposit/new')}>{t('enroll.steps.account')}</BackLink>
      <EnrollSteps here={here} current={1} />
      <Heading>{t('enroll.review')}</Heading>
      {way && way !== 'app' && (
        <Notice tone="info" announce={Boolean(query.sent)} title={t('enroll.sent', { way })}>
          {way === 'letter' && <p>{t('enroll.mailed')}</p>}
        </Notice>
      )}
      <Card>
        <SummaryList>
          <FactRow label={t('enroll.holder')}>{draft.holderName}</FactRow>
          <FactRow label={t('enroll.routing')}>{draft.routingNumber}</FactRow>
          <FactRow label={t('enroll.account')}>
            {t('enroll.accountValue', { type: draft.type, lastFour: draft.lastFour })}
          </FactRow>
        </SummaryList>
      </Card>
      {way ? (
        <FormCard
          key="confirm"
          action={confirmAccount}
          title={t('enroll.authorization')}
          submit={t('enroll.agree')}
          other={way === 'app' ? undefined : { path: `${PATH}?another=1`, label: t('enroll.another') }}
        >
          <input type="hidden" name="draft" value={draft.id} />
          <Quotation>{authorizationFor(ctx, draft, language)}</Quotation>
          {!session.freshSecondFactor && (
            <TextField
              name="code"
              kind="digits"
              label={t('enroll.code')}
              hint={t('enroll.codeHint', { way })}
              autoComplete="one-time-code"
            />
          )}
        </FormCard>
      ) : (
        <FormCard
          key="choose"
          action={chooseProof}
          title={t('enroll.prove')}
          submit={translator(language, 'site')('continue')}
        >
          <p>{t('enroll.proveText', { days: PURGE_AFTER_DAYS })}</p>
          <RadioField
            name="way"
            label={t('enroll.way')}
            initial={ways[0]}
            choices={ways.map((value) => ({
              value,
              label: t(`enroll.${value}`),
              detail: t(`enroll.${value}Detail`, { lastFour: lastFour(account.mobile ?? '') }),
            }))}
          />
        </FormCard>
      )}
    </SitePage>
  );
}
