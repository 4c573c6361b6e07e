import type { ReactNode } from 'react';
import { Actions, ButtonLink } from '../button';
import { Notice } from '../notice';
import type { Language } from '@/lib/base/language';
import type { CardState } from '@/lib/domain/payments/card';
import { translator } from '@/lib/messages';

interface Props {
  language: Language;
  /** The address of the page that this is on. */
  page: string;
  card: CardState | null;
  /** Where a receipt would go, if anywhere. */
  email: string | null;
  /** The way to cancel. */
  children: ReactNode;
}

/** Only the processor's own word that the page is still open shows that the card has not been charged. */
export function Unfinished({ language, page, card, email, children }: Props): ReactNode {
  const t = translator(language, 'tracking');
  const state = card?.cardPage ? 'open' : card?.answered ? 'waiting' : 'silent';
  return (
    <Notice tone="warn" title={t(`unfinished.${state}`)}>
      <p>
        {t(state === 'open' ? 'unfinished.openText' : 'unfinished.unknownText')}
        {state !== 'open' && email && ` ${t('unfinished.receipt')}`}
      </p>
      <Actions>
        <ButtonLink href={card?.cardPage ?? page}>
          {t(state === 'open' ? 'unfinished.goOn' : 'unfinished.check')}
        </ButtonLink>
        {children}
      </Actions>
    </Notice>
  );
}
