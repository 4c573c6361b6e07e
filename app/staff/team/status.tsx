import type { ReactNode } from 'react';
import { sentenceOf } from '@/components/staff/words';
import { Tag } from '@/components/tag';
import type { StaffMember } from '@/lib/domain/staff/members';

const TONES = { active: 'good', invited: 'warn', disabled: 'plain' } as const;

export function MemberStatus({ status }: Pick<StaffMember, 'status'>): ReactNode {
  return <Tag tone={TONES[status]}>{status === 'invited' ? 'Invited, not set up yet' : sentenceOf(status)}</Tag>;
}
