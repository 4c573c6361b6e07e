import type { ReactNode } from 'react';
import { Article } from '@/app/help/article';

export default function ReceivingPage(): ReactNode {
  return <Article name="receiving" />;
}
