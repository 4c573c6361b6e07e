import type { ProblemWords } from '@/components/problem';
import { translator } from '@/lib/messages';
import type { Visit } from './visit';

export function problemWords({ ctx, language, href, phone }: Visit): ProblemWords {
  const t = translator(language, 'site');
  return {
    title: t('error.title'),
    paragraphs: [t('error.money'), t('error.next'), t('error.guest'), t('error.call', { phone })],
    banner: ctx.settings.mode === 'sandbox' ? `${t('sandbox.label')} ${t('sandbox.text')}` : null,
    action: { href: href('/account/payments'), label: t('error.action') },
  };
}
