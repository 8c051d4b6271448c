import type { Fault } from '../base/diagnostics/fault.js';
import { LimitError } from '../vtl/host.js';

/** Detects a shared template that exceeds a limit, which may take seconds on each of thousands of pages. */
export class LimitErrors {
  readonly #files = new Set<string | undefined>();
  #hasRepeated = false;

  /** Once true, the site has failed, and more rendering would mostly repeat the same error. */
  get hasRepeated(): boolean {
    return this.#hasRepeated;
  }

  note({ cause, diagnostic: { file } }: Fault): void {
    if (!(cause instanceof LimitError)) return;
    this.#hasRepeated ||= this.#files.has(file);
    this.#files.add(file);
  }
}
