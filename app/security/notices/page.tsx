import type { ReactNode } from 'react';
import { userVisit } from '@/app/_lib/auth';
import { FormCard } from '@/app/_lib/form-card';
import { phoneWords } from '@/app/_lib/visit';
import { CheckboxField, RadioField } from '@/components/form/fields';
import { Icon } from '@/components/icon';
import { Notice } from '@/components/notice';
import { LANGUAGES, type Language } from '@/lib/base/language';
import { accountOf } from '@/lib/domain/identity/account';
import { audiencesOf, preferencesOf, type Preference } from '@/lib/domain/notices/preferences';
import { translator } from '@/lib/messages';
import { settings } from '@/lib/messages/settings';
import { wordsOf } from '@/lib/messages/words';
import { saveNotices } from '../actions';
import { SettingPage } from '../parts';

export default async function NoticesPage(): Promise<ReactNode> {
  const { ctx, actor, language, href } = await userVisit();
  const t = wordsOf(settings, language);
  const account = await accountOf(ctx, actor);
  const preferences = await preferencesOf(ctx, actor, await audiencesOf(ctx, actor));
  const languages = LANGUAGES.map((value) => ({ value, label: translator(value, 'site')('languageName') }));
  return (
    <SettingPage title={t('notices.name')} lead={t('notices.lead')}>
      {!account.mobile && (
        <Notice tone="info" title={t('notices.noMobile')}>
          <a href={href('/security/mobile')} className="link">
            {t('notices.addMobile')}
          </a>
        </Notice>
      )}
      {account.mobile && account.textsStopped && (
        <Notice tone="warn" title={t('mobile.stopped', { number: phoneWords(account.mobile) })} />
      )}
      <FormCard action={saveNotices} submit={t('notices.submit')}>
        <div className="divide-y divide-line border-b border-line">
          {preferences.map((preference) => (
            <TopicChoice key={preference.topic} language={language} preference={preference} />
          ))}
        </div>
        <RadioField name="language" label={t('notices.language')} choices={languages} initial={account.language} />
      </FormCard>
    </SettingPage>
  );
}

function TopicChoice({ language, preference }: { language: Language; preference: Preference }): ReactNode {
  const t = wordsOf(settings, language);
  const { topic, fixed } = preference;
  return (
    <div role="group" aria-labelledby={topic} className="items-center justify-between gap-4 py-3 first:pt-0 sm:flex">
      <p id={topic} className="font-bold">
        {t(`topic.${topic}`)}
      </p>
      <div className="grid shrink-0 grid-cols-2 gap-3 sm:w-64">
        {(['email', 'text'] as const).map((channel) => {
          const label = t(`notices.channel.${channel}`);
          return fixed[channel] ? (
            <p key={channel} className="flex items-center gap-3 py-1 text-sm leading-tight text-muted">
              <Icon name="check" className="size-6" />
              {t('notices.always', { channel: label })}
            </p>
          ) : (
            <CheckboxField key={channel} name={`${topic}-${channel}`} label={label} initial={preference[channel]} />
          );
        })}
      </div>
    </div>
  );
}
