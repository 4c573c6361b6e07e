import type { ReactNode } from 'react';
import { queryOf, type RouteProps } from '@/app/_lib/route';
import { Card } from '@/components/card';
import { Form, Submit } from '@/components/form/form';
import { Heading } from '@/components/heading';
import { Notice } from '@/components/notice';
import { formatDollars } from '@/lib/base/money';
import { PLANTED_AMOUNT } from '@/lib/sandbox/bank/statements/errors';
import { SandboxPage } from '../_lib/sandbox-page';
import { plantAction } from './actions';

export default async function BankErrorPage(props: RouteProps): Promise<ReactNode> {
  const { planted } = await queryOf(props);
  return (
    <SandboxPage title="A bank error" section="Test data">
      <Heading lead="Each banking day the simulated bank sends a statement of the one before, and the product checks it against its own books.">
        A bank error
      </Heading>
      {planted && (
        <Notice tone="good" announce title="The difference is planted">
          <p>
            <a href="/sandbox" className="link">
              Move to the next business day
            </a>
            , then work as the accountant and open{' '}
            <a href="/staff/reconciliation" className="link">
              Reconciliation
            </a>
            .
          </p>
        </Notice>
      )}
      <Card title="Make the bank and the books disagree">
        <p>The next statement will have a debit of {formatDollars(PLANTED_AMOUNT)} that the unit never made.</p>
        <Form action={plantAction} problemTitle="That was not done">
          <Submit>Plant a difference</Submit>
        </Form>
      </Card>
    </SandboxPage>
  );
}
