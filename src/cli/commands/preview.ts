import type { Command } from 'commander';

export function addPreview(program: Command): void {
  void program;
}
