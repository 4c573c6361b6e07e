import type { Approvable } from '../approvals/request';

export const depositChange: Approvable<never> = { approved: () => Promise.reject(new Error('Not built')) };
