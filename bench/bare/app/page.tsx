import type { ReactNode } from 'react';

export default function EmptyPage(): ReactNode {
  return null;
}
