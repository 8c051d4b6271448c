import { ValueError } from '../errors.js';
import { Printable } from '../values/base-classes.js';
import { javaEquals } from '../values/equality.js';
import { hashCode } from '../values/hash-code.js';
import { stringValue } from '../values/text.js';
import { method, type Methods } from './method-table.js';

/** The last overload of each `compareTo`. Java's fails too, with a ClassCastException. */
export const COMPARE_TO_OTHER_KIND: Methods<unknown> = {
  'compareTo(Object other): int': method('Fails, because the other value is of another kind.', () => {
    throw new ValueError('compareTo needs a value of the same kind.');
  }),
};

/** What every value has. There is no `getClass`. */
export const OBJECT_METHODS: Methods<unknown> = {
  'toString(): String': method('The text that the value prints as.', (self) =>
    stringValue(self, self instanceof Printable && self.escapes),
  ),
  'equals(Object other): boolean': method(
    'Whether the other value is of the same kind and equal.',
    (self, other: unknown) => javaEquals(self, other),
  ),
  'hashCode(): int': method("Java's hash code.", hashCode),
};
