export type { Cli } from './cli.ts';
export { runCommand } from './program.ts';
