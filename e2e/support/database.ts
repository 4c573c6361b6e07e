import postgres from 'postgres';
import { embeddedPostgres } from '@/db/embedded/server';
import type { Product } from './product';

/** Every value is given as text. */
export async function queryDatabase(product: Product, statement: string): Promise<Record<string, string>[]> {
  const { url, release } = await embeddedPostgres(product.home);
  const sql = postgres(url, { max: 1 });
  try {
    const rows = await sql.unsafe(statement);
    return rows.map((row) => Object.fromEntries(Object.entries(row).map(([name, value]) => [name, String(value)])));
  } finally {
    await sql.end();
    await release();
  }
}

/** For bringing about a fault or a state that no page or command can. */
export async function alterDatabase(product: Product, statement: string): Promise<void> {
  await queryDatabase(product, statement);
}
