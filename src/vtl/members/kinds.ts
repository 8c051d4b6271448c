import { MapView, Printable } from '../values/base-classes.js';
import { BigDecimal } from '../values/big-decimal.js';
import { JavaIterator, MapEntry, MapPart } from '../values/collections.js';
import { ListCursor, Stream } from '../values/iterators.js';
import { Markup } from '../values/markup.js';
import { BoxedDouble, isInteger } from '../values/numbers.js';
import { isPlainObject } from '../values/plain-objects.js';
import { ScopeControl } from '../values/scope-control.js';
import { Character } from '../values/strings.js';
import { WrittenNumber } from '../values/written-number.js';
import { BIG_DECIMAL_METHODS } from './big-decimal-methods.js';
import { CURSOR_METHODS, ITERATOR_METHODS, LIST_METHODS, SET_METHODS, STREAM_METHODS } from './collection-methods.js';
import { CONTROL_METHODS, ENTRY_METHODS, MAP_METHODS } from './map-methods.js';
import { MethodTable } from './method-table.js';
import { BIG_INTEGER_METHODS, BOOLEAN_METHODS, DOUBLE_METHODS, INTEGER_METHODS } from './number-methods.js';
import { OBJECT_METHODS } from './object-methods.js';
import { CHARACTER_METHODS, STRING_METHODS } from './string-methods.js';

/** The Java class that a JavaScript value stands for. */
export interface Kind {
  /** For messages. */
  readonly noun: string;
  readonly methods: MethodTable<unknown>;
}

function kind<Self>(noun: string, methods: MethodTable<Self>): Kind {
  return { noun, methods: methods as MethodTable<unknown> };
}

export const STRING = kind('a string', STRING_METHODS);
export const MAP = kind('a map', MAP_METHODS);
export const VIEW = kind('a map', MAP_METHODS);
export const CONTROL = kind('a loop control', CONTROL_METHODS);
/** An instance of one of the host's classes. */
export const HOST = kind('an object', new MethodTable(OBJECT_METHODS));

const INTEGER = kind('an integer', INTEGER_METHODS);
const BIG_INTEGER = kind('an integer', BIG_INTEGER_METHODS);
const DOUBLE = kind('a decimal number', DOUBLE_METHODS);
const BIG_DECIMAL = kind('a decimal number', BIG_DECIMAL_METHODS);
const BOOLEAN = kind('a boolean', BOOLEAN_METHODS);
const CHARACTER = kind('a character', CHARACTER_METHODS);
const LIST = kind('a list', LIST_METHODS);
const SET = kind('a set', SET_METHODS);
const ENTRY = kind('a map entry', ENTRY_METHODS);
const ITERATOR = kind('an iterator', ITERATOR_METHODS);
const CURSOR = kind('a list iterator', CURSOR_METHODS);
const STREAM = kind('a stream', STREAM_METHODS);
const BLOCK = kind('a block', HOST.methods);
/** Functions have no members, so a template that meets one gets no further. */
const NOTHING = kind('null', new MethodTable());

export function kindOf(value: unknown): Kind {
  switch (typeof value) {
    case 'string':
      return STRING;
    case 'number':
      return isInteger(value) ? INTEGER : DOUBLE;
    case 'bigint':
      return BigInt.asIntN(64, value) === value ? INTEGER : BIG_INTEGER;
    case 'boolean':
      return BOOLEAN;
    case 'object':
      return value === null ? NOTHING : kindOfObject(value);
    default:
      return NOTHING;
  }
}

function kindOfObject(value: object): Kind {
  if (Array.isArray(value)) return LIST;
  if (value instanceof MapView) return VIEW;
  if (value instanceof Markup) return STRING;
  if (value instanceof Map || isPlainObject(value)) return MAP;
  if (value instanceof ScopeControl) return CONTROL;
  if (value instanceof WrittenNumber) return value.isInteger ? INTEGER : DOUBLE;
  if (value instanceof BoxedDouble) return value instanceof BigDecimal ? BIG_DECIMAL : DOUBLE;
  if (value instanceof MapEntry) return ENTRY;
  if (value instanceof MapPart || value instanceof Set) return SET;
  if (value instanceof JavaIterator)
    return value instanceof ListCursor ? CURSOR : value instanceof Stream ? STREAM : ITERATOR;
  if (value instanceof Character) return CHARACTER;
  return value instanceof Printable ? BLOCK : HOST;
}
