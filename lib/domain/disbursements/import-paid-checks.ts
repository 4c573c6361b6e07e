import { readPaidChecks } from '@/lib/formats/checks/paid';
import type { Importer } from '../files/importer';

export const paidChecksImporter: Importer<unknown> = {
  read: readPaidChecks,
  begin: () => Promise.reject(new Error('Not built')),
};
