import type { Command } from 'commander';

export function addView(program: Command): void {
  void program;
}
