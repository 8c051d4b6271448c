import { callMethod, methodNames, ReadFromText } from '../vtl/host.js';

/** Every object has these, with a meaning of its own. */
const OBJECT_METHODS = new Set(['toString', 'equals', 'hashCode']);

/**
 * A value that also has the methods of Java's String, which act on the text that it prints as. A subclass's own
 * methods come first. So a template that takes `2024-03-01` for a string works, although vsite has read it as a date.
 */
export abstract class TextLike extends ReadFromText {}

for (const name of methodNames('').filter((name) => !OBJECT_METHODS.has(name))) {
  Object.defineProperty(TextLike.prototype, name, {
    value(this: TextLike, ...args: unknown[]): unknown {
      return callMethod(this.toString(), name, args);
    },
  });
}
