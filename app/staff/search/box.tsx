import type { ReactNode } from 'react';
import { Submit } from '@/components/form/form';
import { StaffForm } from '@/components/staff/kit';
import { find } from './actions';

/** It is posted, so that an SSN is never in an address. */
export function SearchBox({ focused }: { focused: boolean }): ReactNode {
  return (
    <div role="search" className="w-full py-1.5 sm:w-[26rem]">
      <StaffForm action={find}>
        <div className="flex gap-2">
          <input
            name="query"
            type="search"
            aria-label="Search"
            placeholder="Name, case, SSN, phone, FEIN, confirmation…"
            autoComplete="off"
            spellCheck={false}
            autoFocus={focused}
            accessKey="s"
            className="min-h-11 w-full min-w-0 rounded-xl border-2 border-edge bg-white px-3"
          />
          <Submit look="small">Find</Submit>
        </div>
      </StaffForm>
    </div>
  );
}
