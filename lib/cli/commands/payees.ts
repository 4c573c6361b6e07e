import type { Command } from 'commander';

export function addPayeeCommands(_program: Command): void {}
