import type { ReactNode } from 'react';
import { homeOf, signedIn } from '@/app/_lib/auth';
import type { Visit } from '@/app/_lib/visit';
import { Actions, ButtonLink } from '@/components/button';
import { Icon } from '@/components/icon';
import { translator } from '@/lib/messages';
import { IfYouPayNow } from './if-now';

export async function Hero(here: Visit): Promise<ReactNode> {
  const { ctx, language, href } = here;
  const t = translator(language, 'home');
  const user = await signedIn();

  return (
    <div className="spotlight">
      <div className="column grid items-center gap-10 py-12 sm:py-20 lg:grid-cols-[1fr_25rem] lg:gap-20 lg:py-24">
        <div>
          <h1 className="text-display font-heavy">{t('headline')}</h1>
          <p className="mt-5 mb-8 max-w-xl text-lg text-accent-pale sm:text-xl sm:leading-normal">
            {t('lead', { state: ctx.policy.name })}
          </p>
          <Actions>
            <ButtonLink look="inverse" href={href(user ? homeOf(user) : '/sign-in')}>
              {t(user ? 'account' : 'signIn')}
              <Icon name="forward" />
            </ButtonLink>
            {!user && (
              <ButtonLink look="outline" href={href('/pay')}>
                {t('guest')}
              </ButtonLink>
            )}
          </Actions>
          {!user && (
            <p className="mt-6">
              <a href={href('/activate')} className="link text-white">
                {t('activate')}
              </a>
            </p>
          )}
        </div>
        <section className="rounded-3xl bg-white p-5 text-ink shadow-2xl sm:p-8">
          <IfYouPayNow {...here} />
        </section>
      </div>
    </div>
  );
}
