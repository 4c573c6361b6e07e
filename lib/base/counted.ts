/** "1 line" or "1,354 lines", for staff and operators, who read English. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}
