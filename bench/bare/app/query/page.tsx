import type { ReactNode } from 'react';
import { nameOf } from '../person';

export default async function QueryPage({
  searchParams,
}: {
  searchParams: Promise<{ id: string }>;
}): Promise<ReactNode> {
  return <p>{await nameOf((await searchParams).id)}</p>;
}
