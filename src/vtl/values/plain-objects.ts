export type PlainObject = Record<string, unknown>;

/** True for `Object.prototype`, of this realm or another. */
export function isRootPrototype(prototype: object): boolean {
  return (
    prototype === Object.prototype ||
    (Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, 'isPrototypeOf'))
  );
}

/** An object that no class made. To a template it is a map. */
export function isPlainObject(value: unknown): value is PlainObject {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype === Object.prototype || prototype === null || isRootPrototype(prototype);
}

/** Unlike an assignment, this treats `__proto__` as any other key. */
export function setOwn(object: PlainObject, key: string, value: unknown): void {
  if (Object.hasOwn(object, key)) object[key] = value;
  else Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}
