import type { ReactNode } from 'react';
import { FormCard } from '@/app/_lib/form-card';
import { phoneWords } from '@/app/_lib/visit';
import { Button } from '@/components/button';
import { Card } from '@/components/card';
import { CheckboxField, TextField } from '@/components/form/fields';
import { textConsentWording } from '@/lib/domain/identity/contact';
import { settings } from '@/lib/messages/settings';
import { wordsOf } from '@/lib/messages/words';
import { forgetMobile, saveMobile } from '../actions';
import { CurrentPassword, ownerVisit, SettingPage } from '../parts';

export default async function MobilePage(): Promise<ReactNode> {
  const { ctx, language, account } = await ownerVisit();
  const t = wordsOf(settings, language);
  const number = account.mobile && phoneWords(account.mobile);
  return (
    <SettingPage title={t(number ? 'mobile.name' : 'mobile.title')} lead={t('mobile.lead', { state: ctx.policy.name })}>
      {number && (
        <Card>
          <form action={forgetMobile} className="flex flex-wrap items-center justify-between gap-4">
            <p className="font-bold">{account.textsStopped ? t('mobile.stopped', { number }) : number}</p>
            <Button look="small">{t('mobile.remove')}</Button>
          </form>
        </Card>
      )}
      <FormCard action={saveMobile} submit={t('mobile.submit')}>
        <TextField
          name="mobile"
          kind="digits"
          type="tel"
          inputMode="tel"
          label={t(number ? 'mobile.newLabel' : 'mobile.label')}
          hint={t('mobile.hint')}
          autoComplete="tel-national"
        />
        <CheckboxField
          name="consent"
          label={<span className="block text-sm">{textConsentWording(ctx, language)}</span>}
        />
        <CurrentPassword language={language} />
      </FormCard>
    </SettingPage>
  );
}
