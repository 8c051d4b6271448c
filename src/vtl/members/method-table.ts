import { ValueError } from '../errors.js';
import { isCollection, itemsOf } from '../values/collections.js';
import { mapOf } from '../values/equality.js';
import { isJavaArray } from '../values/lists.js';
import { asInt, asNumeric, isInteger } from '../values/numbers.js';
import { asString, Character, ReadFromText } from '../values/strings.js';
import { WrittenNumber } from '../values/written-number.js';

/** What a lookup gives when the value has no such property or method, as opposed to one whose value is null. */
export const NO_MEMBER = Symbol('no member');

/** Turns an argument into what a method takes. Undefined if it does not fit. */
type Conversion = (value: unknown) => unknown;

/** The types that a signature may name. As in Java, null fits all but the primitive ones. */
const TYPES: Readonly<Record<string, Conversion>> = {
  int: asInt,
  long: (value) => {
    const number = asNumeric(value);
    return number !== undefined && isInteger(number) ? number : undefined;
  },
  double: (value) => (asNumeric(value) === undefined ? undefined : Number(value)),
  boolean: (value) => (typeof value === 'boolean' ? value : undefined),
  char: (value) => (value instanceof Character ? value.text : undefined),
  String: nullable((value) =>
    value instanceof WrittenNumber || value instanceof ReadFromText ? value.toString() : asString(value),
  ),
  Collection: nullable((value) =>
    isCollection(value) && !(Array.isArray(value) && isJavaArray(value)) ? itemsOf(value) : undefined,
  ),
  Map: nullable(mapOf),
  Object: (value) => value ?? null,
};

function nullable(convert: Conversion): Conversion {
  return (value) => (value === null || value === undefined ? null : convert(value));
}

/** Returns undefined for `void`. Its parameters have the types that its signature names. */
type Implementation<Self> = (self: Self, ...args: never[]) => unknown;

/** Methods by signature, such as `substring(int, int)`. `String?` may be null; `Object...` takes the rest as an array. */
export type Methods<Self> = Readonly<Record<string, Implementation<Self>>>;

interface Parameter {
  readonly convert: Conversion;
  readonly takesNull: boolean;
}

interface Overload<Self> {
  readonly signature: string;
  readonly parameters: readonly Parameter[];
  readonly isVariadic: boolean;
  readonly run: (self: Self, ...args: unknown[]) => unknown;
}

/** The methods of one Java class. Overloads are tried in the order given. */
export class MethodTable<Self> {
  readonly #overloads = new Map<string, Overload<Self>[]>();
  /** Most calls have no arguments, and need no search among overloads. */
  readonly #bare = new Map<string, (self: Self) => unknown>();

  /** A later group overrides an earlier one's method of the same signature. */
  constructor(...groups: Methods<Self>[]) {
    for (const [signature, run] of Object.entries(Object.assign({}, ...groups) as Methods<Self>)) {
      const [name = '', ...types] = signature.split(/[(), ]+/).filter(Boolean);
      const parameters = types.map((type) => ({
        convert: TYPES[type.replace(/[?.]+$/, '')]!,
        takesNull: type.startsWith('Object') || type.includes('?'),
      }));
      const overload = {
        signature,
        parameters,
        isVariadic: signature.includes('...'),
        run: run as Overload<Self>['run'],
      };
      if (types.length === 0) this.#bare.set(name, run);
      this.#overloads.set(name, [...(this.#overloads.get(name) ?? []), overload]);
    }
  }

  names(): string[] {
    return [...this.#overloads.keys()];
  }

  signatures(name: string): string[] {
    return this.#overloads.get(name)?.map(({ signature }) => signature.replaceAll('?', '')) ?? [];
  }

  /** Gives the empty string for `void`, as Velocity does, and NO_MEMBER if no overload takes these arguments. */
  call(self: Self, name: string, args: readonly unknown[]): unknown {
    const bare = args.length === 0 ? this.#bare.get(name) : undefined;
    const result = bare === undefined ? this.#callOverload(self, name, args) : bare(self);
    return result === undefined ? '' : result;
  }

  #callOverload(self: Self, name: string, args: readonly unknown[]): unknown {
    for (const overload of this.#overloads.get(name) ?? []) {
      const converted = fit(overload, args);
      if (converted !== undefined) return overload.run(self, ...converted);
    }
    return NO_MEMBER;
  }
}

function fit<Self>({ parameters, isVariadic }: Overload<Self>, args: readonly unknown[]): unknown[] | undefined {
  const fixed = isVariadic ? parameters.length - 1 : parameters.length;
  if (args.length < fixed || (args.length > fixed && !isVariadic)) return undefined;
  const last = args[fixed];
  const spread = args.length === fixed + 1 && Array.isArray(last) && isJavaArray(last);
  const all = spread ? [...args.slice(0, fixed), ...last] : args;

  const converted = all.map((arg, index) => parameters[Math.min(index, fixed)]!.convert(arg));
  if (converted.includes(undefined)) return undefined;
  const absent = converted.findIndex((arg, index) => arg === null && !parameters[Math.min(index, fixed)]!.takesNull);
  if (absent >= 0) throw new ValueError(`Argument ${absent + 1} is undefined or null.`);
  return isVariadic ? [...converted.slice(0, fixed), converted.slice(fixed)] : converted;
}
