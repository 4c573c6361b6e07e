import { readDisbursements } from '@/lib/formats/sets/disbursements';
import type { Importer } from '../files/importer';

export const disbursementsImporter: Importer<unknown> = {
  read: readDisbursements,
  begin: () => Promise.reject(new Error('Not built')),
};
