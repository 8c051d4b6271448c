/** Also true for the promises of libraries. */
export function isPromise(value: unknown): value is Promise<unknown> {
  if (typeof value !== 'object' || value === null || !('then' in value && 'catch' in value)) return false;
  return typeof value.then === 'function' && typeof value.catch === 'function';
}

/** Node ends the process when a promise is rejected and has no handler. Any other value is left alone. */
export function ignoreRejection(value: unknown): void {
  if (isPromise(value)) value.catch(() => undefined);
}
