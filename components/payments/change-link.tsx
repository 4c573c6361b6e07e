import type { ReactNode } from 'react';
import type { Language } from '@/lib/base/language';
import { translator } from '@/lib/messages';

interface Props {
  language: Language;
  href: string;
  what: 'Amounts' | 'Way';
}

/** Beside a part of a review. It shows one word, and tells a screen reader what it changes. */
export function ChangeLink({ language, href, what }: Props): ReactNode {
  const t = translator(language, 'pay');
  return (
    <a href={href} aria-label={t(`review.change${what}`)} className="link text-sm print:hidden">
      {t('review.change')}
    </a>
  );
}
