import type { ReactNode } from 'react';
import { queryOf, type RouteProps } from '@/app/_lib/route';
import { SitePage } from '@/app/_lib/site-page';
import { Card } from '@/components/card';
import { TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { Heading } from '@/components/heading';
import { Notice } from '@/components/notice';
import { AmountRow, SummaryList } from '@/components/summary-list';
import { Tag } from '@/components/tag';
import { EMPLOYER_PATHS } from '@/lib/domain/employers/paths';
import { REGISTRATION_FIELDS, registrationsOf } from '@/lib/domain/employers/registration';
import { ownUser } from '@/lib/domain/identity/users';
import { employerJoin } from '@/lib/messages/employer-join';
import { wordsOf } from '@/lib/messages/words';
import { JoinSteps } from '../_lib/joining';
import { ActionForm, feinWords } from '../_lib/parts';
import { joinerVisit } from '../_lib/visit';
import { askToRegister, enterCode } from '../actions';

const INPUTS = {
  fein: { kind: 'digits' },
  name: { autoComplete: 'organization' },
  phone: { kind: 'digits', type: 'tel', autoComplete: 'tel' },
  line1: { autoComplete: 'address-line1' },
  line2: { autoComplete: 'address-line2' },
  city: { autoComplete: 'address-level2' },
  state: { autoComplete: 'address-level1', width: 'code' },
  zip: { kind: 'digits', autoComplete: 'postal-code' },
} as const;

export default async function RegisterPage(props: RouteProps): Promise<ReactNode> {
  const { ctx, actor, language, href } = await joinerVisit();
  const t = wordsOf(employerJoin, language);
  const [asked, user, query] = await Promise.all([registrationsOf(ctx, actor), ownUser(ctx, actor), queryOf(props)]);
  const waiting = asked.some(({ declined }) => !declined) && !query.again;
  const title = t(waiting ? 'code.title' : 'register');

  return (
    <SitePage title={title}>
      <JoinSteps language={language} current={waiting ? 2 : 1} />
      <Heading lead={t(waiting ? 'code.lead' : 'form.lead')}>{title}</Heading>
      {waiting && !user.emailVerifiedAt && <Notice tone="info" title={t('code.verify', { email: user.email })} />}
      {asked.length > 0 && (
        <Card>
          <SummaryList>
            {asked.map(({ fein, employerName, declined }, index) => (
              <AmountRow key={index} label={employerName} note={`FEIN ${feinWords(fein)}`}>
                <Tag tone={declined ? 'bad' : 'info'}>{t(declined ? 'code.declined' : 'code.waiting')}</Tag>
              </AmountRow>
            ))}
          </SummaryList>
        </Card>
      )}
      {waiting ? (
        <>
          <ActionForm key="code" action={enterCode}>
            <Card>
              <TextField name="code" label={t('code.label')} autoComplete="one-time-code" />
              <Submit>{t('code.submit')}</Submit>
            </Card>
          </ActionForm>
          <a href={href(`${EMPLOYER_PATHS.register}?again=1`)} className="link block w-fit">
            {t('code.again')}
          </a>
        </>
      ) : (
        <ActionForm key="ask" action={askToRegister}>
          <Card>
            {REGISTRATION_FIELDS.map((name) => (
              <TextField key={name} name={name} label={t(`field.${name}`)} {...INPUTS[name]} />
            ))}
          </Card>
          <Submit>{t('form.submit')}</Submit>
        </ActionForm>
      )}
    </SitePage>
  );
}
