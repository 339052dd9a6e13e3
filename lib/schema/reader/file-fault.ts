import type { Finding } from '../declarations.ts';

/** A finding, before it is known whose module the file is. */
export type Fault = Omit<Finding, 'module' | 'severity'>;

/** Thrown for a file that cannot be used at all. */
export class FileFault extends Error {
  readonly fault: Fault;

  constructor(fault: Fault) {
    super(`${fault.file}:${fault.line}: ${fault.message}`);
    this.fault = fault;
  }
}
