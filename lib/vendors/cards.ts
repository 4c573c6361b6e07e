/** What the product asks of a card processor. */
import type { Day } from '@/lib/base/day';
import type { Cents } from '@/lib/base/money';

/** `unknown` means that the request may or may not have been carried out; `refused`, that it was not. */
export type VendorResult<T> = { outcome: 'done'; value: T } | { outcome: 'refused' | 'unknown'; reason: string };

export interface CheckoutRequest {
  idempotencyKey: string;
  /** Our confirmation number: the only thing of ours that the processor keeps. */
  reference: string;
  items: { name: string; amount: Cents }[];
  language: 'en' | 'es';
  successUrl: string;
  cancelUrl: string;
  /** The customer for whom to keep the card, if the payer asked for that. */
  saveFor?: string;
}

export type SetupRequest = Pick<CheckoutRequest, 'language' | 'successUrl' | 'cancelUrl'> & { customerId: string };

export interface KeptCard {
  methodId: string;
  fingerprint: string;
  brand: string;
  lastFour: string;
  expiresOn: Day;
}

/** A page on which a card is kept without being charged. */
export type Setup = { id: string } & (
  { status: 'open'; url: string } | { status: 'processing' | 'expired' } | { status: 'saved'; card: KeptCard }
);

/** A charge of a saved card, with no page. */
export interface ChargeRequest extends Pick<CheckoutRequest, 'idempotencyKey' | 'reference'> {
  customerId: string;
  methodId: string;
  amount: Cents;
  /** The card was just keyed on a call, and is not kept. `moto` marks it as a phone order. */
  byPhone?: { moto: boolean };
}

export type ChargeState =
  { status: 'paid'; charge: CardCharge } | { status: 'processing' | 'declined' | 'needs-authentication' };

/** Money that went back to the cardholder. Inquiries and pending refunds are not listed. */
export interface CardReversal {
  /** The processor's, or for a refund that we asked for, the key that we gave. */
  id: string;
  kind: 'refund' | 'dispute';
  amount: Cents;
  reason: string;
  /** The money has come back to us: the dispute was won, or the refund failed. */
  restored: boolean;
}

export interface CardCharge {
  /** The PaymentIntent's id, which refund and dispute events name. */
  id: string;
  amount: Cents;
  chargedAt: Date;
  brand: string;
  funding: string;
  lastFour: string;
  reversals: CardReversal[];
  /** The card, if it was kept for later. */
  kept?: KeptCard;
}

/** A decline leaves a checkout `open`, and one that is complete but unpaid is `processing`. */
export type Checkout = { id: string } & (
  { status: 'open'; url: string } | { status: 'processing' | 'expired' } | { status: 'paid'; charge: CardCharge }
);

/** An event is only a cue to ask for the current state. */
export interface CardEvent {
  id: string;
  type: string;
  checkoutId: string | null;
  chargeId: string | null;
  reference: string | null;
}

export interface RefundRequest {
  /** The same key never makes a second refund, however much later it is sent. */
  key: string;
  chargeId: string;
  amount: Cents;
}

/** Money that the processor has sent to our bank or, when negative, drawn from it. */
export interface Payout {
  id: string;
  arrivedOn: Day;
  net: Cents;
}

/** A charge, refund, dispute or fee that a payout settles. `type` is the processor's word for it. */
export interface PayoutItem {
  id: string;
  type: string;
  chargeId: string | null;
  gross: Cents;
  fee: Cents;
}

export interface CardProcessor {
  createCheckout(request: CheckoutRequest): Promise<VendorResult<Checkout>>;
  getCheckout(id: string): Promise<VendorResult<Checkout>>;
  /** Ends an open checkout, and gives its state, which is `paid` if the payer got there first. */
  expireCheckout(id: string): Promise<VendorResult<Checkout>>;
  /** How many cards a checkout has declined. */
  countDeclines(checkoutId: string): Promise<VendorResult<number>>;
  /** Gives the new customer's id. */
  createCustomer(): Promise<VendorResult<string>>;
  createSetup(request: SetupRequest): Promise<VendorResult<Setup>>;
  getSetup(id: string): Promise<VendorResult<Setup>>;
  /** A decline is an answer, and so is `done`. */
  chargeCard(request: ChargeRequest): Promise<VendorResult<ChargeState>>;
  /** Asks what came of a request, without making it. Null if the processor has no charge for it. */
  findCharge(request: ChargeRequest): Promise<VendorResult<ChargeState | null>>;
  /** What came of it is among the charge's reversals. */
  refund(request: RefundRequest): Promise<VendorResult<null>>;
  /** Those that have arrived and can be itemized, oldest first. */
  listPayouts(since: Day): Promise<VendorResult<Payout[]>>;
  listPayoutItems(payoutId: string): Promise<VendorResult<PayoutItem[]>>;
  forgetCard(methodId: string): Promise<VendorResult<null>>;
  /** Gives null unless the signature is right and recent. */
  readEvent(rawBody: string, signature: string | null): CardEvent | null;
}
