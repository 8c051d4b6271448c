import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { Worker, type WorkerOptions } from 'node:worker_threads';

/**
 * Runs a script, named from the top of the compiled code. Undefined where the caller must do the work itself: on one
 * core, and where the script is missing because another program has bundled vsite or runs its TypeScript source.
 */
export function startWorker(name: string, options: WorkerOptions): Worker | undefined {
  const script = new URL(`../${name}`, import.meta.url);
  if (availableParallelism() < 2 || !existsSync(script)) return undefined;
  // Some flags of the process, such as --input-type, would stop a worker from starting.
  return new Worker(script, { ...options, execArgv: [] });
}
