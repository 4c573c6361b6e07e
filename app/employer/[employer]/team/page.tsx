import type { ReactNode } from 'react';
import { EmployerPage } from '@/app/employer/_lib/employer-page';
import { ActionButton, ActionForm, GuardedButton } from '@/app/employer/_lib/parts';
import { employerVisit } from '@/app/employer/_lib/visit';
import { Card } from '@/components/card';
import { CheckboxField, RadioField, SelectField, TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { Heading } from '@/components/heading';
import { dayAt } from '@/lib/base/day';
import { LANGUAGES } from '@/lib/base/language';
import { listInvitations } from '@/lib/domain/employers/invitations';
import { listMembers } from '@/lib/domain/employers/members';
import { RIGHTS } from '@/lib/domain/employers/membership';
import { translator } from '@/lib/messages';
import { formatDay } from '@/lib/messages/dates';
import { employerSite } from '@/lib/messages/employer-site';
import { wordsOf } from '@/lib/messages/words';
import { changeMember, saveSafeguards, sendInvitation, withdraw } from './actions';

export default async function TeamPage(): Promise<ReactNode> {
  const here = await employerVisit('manage');
  const { ctx, actor, language, member } = here;
  const t = wordsOf(employerSite, language);
  const [members, invitations] = await Promise.all([listMembers(ctx, actor), listInvitations(ctx, actor)]);
  const roles = RIGHTS.see.map((value) => ({ value, label: t(`role.${value}`), detail: t(`roleText.${value}`) }));
  const languages = LANGUAGES.map((value) => ({ value, label: translator(value, 'site')('languageName') }));

  return (
    <EmployerPage here={here} title={t('nav.team')} section="team" width="wide">
      <Heading>{t('nav.team')}</Heading>
      <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-[3fr_2fr]">
        <div className="min-w-0 space-y-6">
          <Card title={t('team.people')}>
            <ul className="divide-y divide-line *:py-4 *:first:pt-0 *:last:pb-0">
              {members.map(({ userId, name, email, role, secondFactor }) => (
                <li key={userId}>
                  <ActionForm action={changeMember} hidden={{ user: userId }}>
                    <div className="flex flex-wrap items-end gap-3 [&>button]:min-h-13 [&>div]:min-w-0 [&>div]:grow [&>div]:basis-56">
                      <SelectField
                        name={`role-${userId}`}
                        label={t('team.roleOf', { name })}
                        hint={secondFactor ? `${email} · ${t('team.hasApp')}` : email}
                        choices={roles}
                        initial={role}
                      />
                      <Submit look="small">{t('team.change')}</Submit>
                    </div>
                  </ActionForm>
                  {members.length > 1 && (
                    <GuardedButton
                      action={changeMember}
                      hidden={{ user: userId, remove: 'yes' }}
                      label={t('team.removeWhom', { name })}
                      warning={t('team.removeText', { name })}
                    >
                      {t('team.removeYes')}
                    </GuardedButton>
                  )}
                </li>
              ))}
              {invitations.map(({ id, email, role, expiresAt }) => (
                <li key={email} className="flex flex-wrap items-center justify-between gap-3">
                  <p className="min-w-0">
                    <span className="block font-bold">{email}</span>{' '}
                    <span className="text-sm text-muted">
                      {t(`role.${role}`)} ·{' '}
                      {t('team.invited', {
                        date: formatDay(dayAt(expiresAt, ctx.policy.timeZone), language, 'monthDay'),
                      })}
                    </span>
                  </p>
                  <ActionButton action={withdraw} hidden={{ invitation: id }}>
                    {t('team.withdraw')}
                  </ActionButton>
                </li>
              ))}
            </ul>
          </Card>
          <Card title={t('team.safeguards')}>
            <ActionForm action={saveSafeguards}>
              {(['twoPersonApproval', 'secondFactorRequired'] as const).map((name) => (
                <CheckboxField
                  key={name}
                  name={name}
                  label={t(`team.${name}`)}
                  hint={t(`team.${name}Text`)}
                  initial={member.employer[name]}
                />
              ))}
              <Submit look="secondary">{t('save')}</Submit>
            </ActionForm>
            <a href={here.href('/security')} className="link block w-fit text-sm">
              {t('team.ownApp')}
            </a>
          </Card>
        </div>
        <Card title={t('team.invite')}>
          <ActionForm action={sendInvitation}>
            <TextField name="email" type="email" autoComplete="off" label={t('team.email')} />
            <RadioField name="role" label={t('team.role')} choices={roles} initial="preparer" />
            <SelectField name="language" label={t('team.language')} choices={languages} initial={language} />
            <Submit>{t('team.send')}</Submit>
          </ActionForm>
        </Card>
      </div>
    </EmployerPage>
  );
}
