import type { ReactNode } from 'react';
import { Submit } from '@/components/form/form';
import { FieldRow } from '@/components/staff/kit';

export function SendButtons({ what }: { what: string }): ReactNode {
  return (
    <FieldRow>
      <Submit look="small" name="by" value="email">
        Email the {what}
      </Submit>
      <Submit look="small" name="by" value="mail">
        Mail the {what}
      </Submit>
    </FieldRow>
  );
}
