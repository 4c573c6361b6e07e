export { AccountFields, readAccount } from '@/app/_lib/bank-form';
