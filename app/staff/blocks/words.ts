import type { Block, Effect } from '@/lib/domain/blocks/blocks';

export const TARGETS: Record<Block['target'], string> = { payer: 'A payer', case: 'A case', account: 'A bank account' };

/** What an effect is called, and what it does, on one kind of target. */
export function effectWords(effect: Effect, target: Block['target']): { label: string; detail: string } {
  const money = target === 'account' ? 'Money debited from it' : 'The money, however it is paid,';
  if (effect === 'hold') return { label: 'Hold', detail: `${money} waits for a researcher.` };
  if (effect === 'post-to')
    return {
      label: 'Post elsewhere',
      detail: `${money} goes to the order that you name, if that is the same payer’s.`,
    };
  if (target === 'account')
    return { label: 'Block', detail: 'It is neither debited nor paid into, whoever enters it.' };
  return { label: 'Cards only', detail: 'The payer cannot pay by bank debit. Debits not yet sent are canceled.' };
}
