import type { Approvable } from '../approvals/request';

export const refund: Approvable<never> = { approved: () => Promise.reject(new Error('Not built')) };

export const correction: Approvable<never> = { approved: () => Promise.reject(new Error('Not built')) };
