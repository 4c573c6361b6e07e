export { AmountFields, readAmounts } from '@/components/payments/amount-fields';
