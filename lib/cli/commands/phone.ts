import type { Command } from 'commander';

export function addPhoneCommands(_program: Command): void {}
