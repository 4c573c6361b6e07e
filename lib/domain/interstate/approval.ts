import type { Approvable } from '../approvals/request';

export const stateAccountChange: Approvable<never> = { approved: () => Promise.reject(new Error('Not built')) };
