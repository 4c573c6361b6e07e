import { optional, requiredText, text, yesNo } from '@/lib/formats/csv/cells';
import { date } from '@/lib/formats/csv/date-cells';
import { phone, ssn, stateCode, zip } from '@/lib/formats/csv/identifier-cells';
import { readCsv, type CsvFile, type RowHandlers } from '@/lib/formats/csv/read';
import type { Reading, Source } from '@/lib/formats/reading';
import type { PersonRecord } from '@/lib/formats/state-records';
import type { ReadOptions } from '@/lib/formats/state/format';
import { cellOf } from '@/lib/formats/state/identifiers';
import { quote } from '@/lib/formats/text/problems';
import { firstMention } from './first-mention';

/** Every column must be there, since a row replaces all that is held of the person. */
const personColumns = {
  last_name: requiredText('a last name', 100),
  first_name: text(100),
  middle_initial: text(100),
  ssn,
  birth_date: optional(date),
  address_1: text(200),
  address_2: text(200),
  city: text(100),
  state: optional(stateCode),
  zip,
  phone,
  language: text(40),
  // A blank is not taken as "no": that would lift a family-violence mark unnoticed.
  protected: yesNo,
  debit_blocked: yesNo,
};

const ENGLISH = /^(en([-_]\w+)?|eng|english|)$/i;
const SPANISH = /^(es([-_]\w+)?|sp|spa|spanish|espa[nñ]ol)$/i;

export const PEOPLE_HEADINGS = ['participant_id', ...Object.keys(personColumns)];

export function readPeople(source: Source, { identifiers }: ReadOptions): Reading<PersonRecord> {
  const columns = { participant_id: cellOf(identifiers.participantId), ...personColumns };

  function start(file: CsvFile): RowHandlers<PersonRecord> {
    const isFirst = firstMention(file, 'participant_id', 'participant');

    function languageOf(written: string, line: number): PersonRecord['language'] {
      if (SPANISH.test(written)) return 'es';
      if (!ENGLISH.test(written)) {
        file.problems.warning(line, 'language', `${quote(written)} is not en or es, so this person will get English.`);
      }
      return 'en';
    }

    return {
      row(row) {
        const cells = file.parse(columns, row);
        if (!cells) return null;
        const person = {
          participantId: cells.participant_id,
          lastName: cells.last_name,
          firstName: cells.first_name,
          middleInitial: /\p{L}/u.exec(cells.middle_initial)?.[0] ?? '',
          ssn: cells.ssn,
          birthDate: cells.birth_date,
          address: {
            line1: cells.address_1,
            line2: cells.address_2,
            city: cells.city,
            state: cells.state ?? '',
            zip: cells.zip,
          },
          phone: cells.phone,
          language: languageOf(cells.language, row.line),
          protected: cells.protected,
          debitBlocked: cells.debit_blocked,
        };
        return isFirst(person.participantId, person, row.line) ? { line: row.line, ...person } : null;
      },
    };
  }

  return readCsv(source, { kind: 'people', columns, start });
}
