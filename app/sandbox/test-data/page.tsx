import type { ReactNode } from 'react';
import { Card } from '@/components/card';
import { Heading } from '@/components/heading';
import { Table } from '@/components/table';
import { formatDollars } from '@/lib/base/money';
import { billCode } from '@/lib/domain/guests/bill-code';
import { today } from '@/lib/domain/business-days';
import { formatDay } from '@/lib/messages/dates';
import { LOST_AMOUNT } from '@/lib/sandbox/bank/checks';
import { listDeposits, type Deposits } from '@/lib/sandbox/bank/deposits';
import { TEST_ACCOUNTS, TEST_ROUTING_NUMBER } from '@/lib/sandbox/bank/test-accounts';
import { ORDERS } from '@/lib/sandbox/demo/world';
import { TEST_CARDS, type TestCardName } from '@/lib/sandbox/stripe/test-cards';
import { sandboxVisit } from '../_lib/sandbox';
import { SandboxPage } from '../_lib/sandbox-page';
import { Charges } from './charges';

const MOST_CHARGES = 20;

const CARD_DOES: Record<TestCardName, string> = {
  visa: 'Approved, as a Visa.',
  mastercard: 'Approved, as a Mastercard.',
  debit: 'Approved, as a debit card.',
  declined: 'Declined.',
  insufficientFunds: 'Declined for lack of funds.',
  savesThenDeclines: 'Can be saved, and then every charge is declined.',
  authentication: 'The bank asks the holder to authenticate. Once saved, a charge without them fails.',
  disputed: 'Approved, and then disputed at once.',
};

function digits(text: string): ReactNode {
  return <strong className="font-bold text-ink tabular-nums">{text}</strong>;
}

export default async function TestDataPage(): Promise<ReactNode> {
  const { ctx, sandbox } = await sandboxVisit();
  const parents = await sandbox.demoParents();
  const cases = ORDERS.filter((order) => parents.some((parent) => parent.participantId === order.payerId));
  return (
    <SandboxPage title="Test data" section="Test data">
      <Heading lead="Numbers that make the simulated card network, bank and state behave well or badly. Never type a real one here.">
        Test data
      </Heading>
      <Card title="Cards">
        <p className="text-muted">The card page has a button for each.</p>
        <Table
          caption="Test cards"
          rows={Object.keys(TEST_CARDS) as TestCardName[]}
          keyOf={(name) => name}
          columns={[
            { heading: 'Number', cell: (name) => digits(TEST_CARDS[name].number.replace(/\d{4}(?=\d)/g, '$& ')) },
            { heading: 'Result', cell: (name) => CARD_DOES[name] },
          ]}
        />
      </Card>
      <Card title="Bank accounts">
        <p className="text-muted">
          Use routing number {digits(TEST_ROUTING_NUMBER)}, or any valid one. An account that is not listed here pays.
        </p>
        <Table
          caption="Test bank accounts"
          rows={TEST_ACCOUNTS}
          keyOf={(account) => account.number}
          columns={[
            { heading: 'Account', cell: (account) => digits(account.number) },
            { heading: 'Code', cell: (account) => account.code },
            { heading: 'Result', cell: (account) => account.does },
            {
              heading: 'Comes',
              cell: ({ after }) => `${after} banking ${after === 1 ? 'day' : 'days'} after settlement`,
            },
          ]}
        />
      </Card>
      {cases.length > 0 && (
        <Card title="Paying without an account">
          <p className="text-muted">
            At{' '}
            <a href="/pay" className="link">
              /pay
            </a>
            , give a fictional case’s number with either of the other two.
          </p>
          <Table
            caption="Cases to pay as a guest"
            rows={cases}
            keyOf={(order) => order.caseNumber}
            columns={[
              { heading: 'Parent', cell: ({ payer }) => `${payer.firstName} ${payer.lastName}` },
              { heading: 'Case', cell: (order) => digits(order.caseNumber) },
              { heading: 'SSN ends in', cell: ({ payer }) => digits(payer.ssn?.slice(-4) ?? '') },
              { heading: 'Code on the bill', cell: (order) => digits(billCode(ctx, order.caseNumber)) },
            ]}
          />
        </Card>
      )}
      <Card title="The state and the bank">
        <p className="text-muted">
          Pay exactly {digits(formatDollars(sandbox.rejectedAmount))} on an order, and the state rejects that line the
          first time that it is sent. To make the bank’s statement disagree with the books,{' '}
          <a href="/sandbox/bank-error" className="link">
            plant a bank error
          </a>
          .
        </p>
      </Card>
      <DepositsCard title="Small deposits" deposits={await listDeposits(ctx.db, today(ctx), 'micro')}>
        What parents would see at their banks after adding an account by two small deposits. They arrive one banking day
        after the next cut-off.
      </DepositsCard>
      <DepositsCard title="Direct deposits" deposits={await listDeposits(ctx.db, today(ctx), 'direct')}>
        What receiving parents and other states would see at their banks. Checks are cashed five banking days after they
        are issued, except one for {digits(formatDollars(LOST_AMOUNT))}, which is lost in the mail.
      </DepositsCard>
      <div id="charges">
        <Card title="Card charges">
          <p className="text-muted">
            The latest charges at the simulated processor. Each button sends the signed events that Stripe would.
          </p>
          <Charges charges={await sandbox.stripe.charges(MOST_CHARGES)} timeZone={ctx.policy.timeZone} />
        </Card>
      </div>
    </SandboxPage>
  );
}

function DepositsCard({
  title,
  deposits,
  children,
}: {
  title: string;
  deposits: Deposits[];
  children: ReactNode;
}): ReactNode {
  return (
    <Card title={title}>
      <p className="text-muted">
        {children}
        {deposits.length === 0 && ' No deposit has arrived yet.'}
      </p>
      {deposits.length > 0 && (
        <Table
          caption={title}
          rows={deposits}
          keyOf={(each) => each.trace}
          columns={[
            { heading: 'Account', cell: (each) => `${each.holder}, ending in ${each.lastFour}` },
            { heading: 'Deposits', cell: (each) => digits(each.amounts.map(formatDollars).join(' and ')) },
            { heading: 'Arrived', cell: (each) => formatDay(each.settlesOn, 'en', 'long') },
          ]}
        />
      )}
    </Card>
  );
}
