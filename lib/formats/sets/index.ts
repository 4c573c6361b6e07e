/** Ohio's SETS. It has no layout for returns, enrollments or roster changes, which go as CSV. */
import { peek } from '@/lib/formats/fixed-width/framing';
import { csv } from '@/lib/formats/state-csv';
import type { StateFormat } from '@/lib/formats/state/format';
import { looksLikeAcknowledgement, readAcknowledgement } from './acknowledgement';
import { writeAddressChanges } from './address-changes';
import { writeDisbursementStatus } from './disbursement-status';
import { looksLikeDisbursements, readDisbursements } from './disbursements';
import { looksLikeEmployerBills, readEmployerBills } from './employer-bills';
import { writeNewHires } from './new-hires';
import { looksLikeObligorBills, readObligorBills } from './obligor-bills';
import { readPosting, writePosting } from './posting';
import { writeUnidentified } from './unidentified';

export const sets: StateFormat = {
  identifiers: {
    caseNumber: { digits: 10 },
    orderNumber: { lettersAndDigits: 12 },
    participantId: { digits: 12 },
    tpn: { digits: 12 },
    disbursementNumber: { digits: 9 },
  },
  writers: {
    ...csv.writers,
    posting: { extension: 'dat', write: writePosting },
    unidentified: { extension: 'dat', write: writeUnidentified },
    'address-changes': { extension: 'dat', write: writeAddressChanges },
    'disbursement-status': { extension: 'dat', write: writeDisbursementStatus },
    'new-hires': { extension: 'dat', write: writeNewHires },
  },
  readPosting,
  async identify(source) {
    const { text } = await peek(source);
    if (looksLikeObligorBills(text)) return 'obligor-bills';
    if (looksLikeEmployerBills(text)) return 'employer-bills';
    if (looksLikeAcknowledgement(text)) return 'acknowledgement';
    return looksLikeDisbursements(text) ? 'disbursements' : null;
  },
  readers: {
    'obligor-bills': readObligorBills,
    'employer-bills': readEmployerBills,
    acknowledgement: readAcknowledgement,
    disbursements: readDisbursements,
  },
};
