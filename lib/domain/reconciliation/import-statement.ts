import { readBai2 } from '@/lib/formats/bai2/read';
import type { Importer } from '../files/importer';

export const statementImporter: Importer<unknown> = {
  read: readBai2,
  begin: () => Promise.reject(new Error('Not built')),
};
