import postgres, { type Sql } from 'postgres';

let sql: Sql | undefined;

export async function nameOf(id: string): Promise<string> {
  sql ??= postgres(process.env.DATABASE_URL ?? '', { max: 24 });
  const [person] = await sql<{ name: string }[]>`select last_name as name from people where id = ${id}`;
  if (!person) throw new Error(`There is no person ${id}`);
  return person.name;
}
