import type { Approvable } from '../approvals/request';

export const stopOrVoid: Approvable<never> = { approved: () => Promise.reject(new Error('Not built')) };
