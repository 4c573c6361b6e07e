import type { ReactNode } from 'react';
import { addressLines } from '@/lib/domain/letters/letters';
import type { Address } from '@/lib/domain/requests/addresses';

export function AddressLines({ address }: { address: Address }): ReactNode {
  return <p className="font-bold whitespace-pre-line">{addressLines({ name: '', address }).join('\n')}</p>;
}
