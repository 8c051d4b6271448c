import { setImmediate as yieldToEventLoop } from 'node:timers/promises';

/** Whether a value is a promise, of JavaScript's own or of a library. */
export function isPromise(value: unknown): value is Promise<unknown> {
  if (typeof value !== 'object' || value === null || !('then' in value && 'catch' in value)) return false;
  return typeof value.then === 'function' && typeof value.catch === 'function';
}

/** Node ends the process when a promise is rejected and has no handler. Any other value is left alone. */
export function ignoreRejection(value: unknown): void {
  if (isPromise(value)) value.catch(() => undefined);
}

/** How long background work may keep a request or a change waiting. */
const SLICE_MS = 4;

/** Calls `step` until it gives false, and lets other work run in between. */
export async function repeatInSlices(step: () => boolean): Promise<void> {
  let sliceEnd = performance.now() + SLICE_MS;
  while (step()) {
    if (performance.now() < sliceEnd) continue;
    await yieldToEventLoop();
    sliceEnd = performance.now() + SLICE_MS;
  }
}
