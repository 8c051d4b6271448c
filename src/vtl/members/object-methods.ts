import { ValueError } from '../errors.js';
import { Printable } from '../values/base-classes.js';
import { javaEquals } from '../values/equality.js';
import { hashCode } from '../values/hash-code.js';
import { stringValue } from '../values/text.js';
import type { Methods } from './method-table.js';

/** The last overload of each `compareTo`. Java's fails too, with a ClassCastException. */
export const COMPARE_TO_OTHER_KIND: Methods<unknown> = {
  'compareTo(Object)': () => {
    throw new ValueError('compareTo needs a value of the same kind.');
  },
};

/** What every value has. There is no `getClass`. */
export const OBJECT_METHODS: Methods<unknown> = {
  'toString()': (self) => stringValue(self, self instanceof Printable && self.escapes),
  'equals(Object)': (self, other: unknown) => javaEquals(self, other),
  'hashCode()': hashCode,
};
