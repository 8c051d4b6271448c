import type { Place } from '../../../base/diagnostics/source-text.js';
import type { Member, Statement } from '../../../vtl/host.js';
import type { CallTrace } from '../reporting/call-trace.js';
import type { FailedLookup } from '../reporting/lookup-log.js';
import type { Template } from '../template-index.js';

/** All that an expression may be, over every page and every path through the templates. */
export interface Value {
  /** Values of the site itself, never null. Equal sets tend to be one array, so work on them is cached by it. */
  readonly concrete: readonly unknown[];
  /** Values that templates make. */
  readonly shapes: readonly Shape[];
  /** The value may also be something that cannot be known, so nothing about it is reported. */
  readonly isUnknown: boolean;
  readonly mayBeNull: boolean;
  /** The failed lookups that it came from. */
  readonly failedLookups: readonly FailedLookup[];
  /** Chosen by a site or by a macro's caller. Elsewhere it may be of another kind. */
  readonly isConfigurable: boolean;
  /** The value stands for what this site lacks, such as the items of an empty list, or depends on such a thing. */
  readonly isHypothetical: boolean;
  /** For the items of a data list: the number of guards around the loop. Those do not make the items' keys optional. */
  readonly maxGuards?: number;
  /** For what a variable holds: the directives that may have set it. Only an editor's walks record them. */
  readonly bindings?: readonly Binding[];
}

/** A `#set`, `#foreach`, `#define` or `#macro`, with one variable that it gives a value. */
export interface Binding {
  readonly name: string;
  readonly at: Place;
}

/**
 * What a string is known to be. `html` is rendered content, `escaped` is data that a template has escaped as HTML, and
 * `script` is escaped for JavaScript and for HTML at once.
 */
export type Safety = 'html' | 'escaped' | 'data' | 'url' | 'json' | 'script' | 'safe';

export type Shape =
  | { readonly type: 'literal'; readonly text: string }
  | { readonly type: 'text'; readonly safety: Safety }
  | { readonly type: 'interpolation'; readonly output: Output }
  | { readonly type: 'list'; items: Value }
  | MapShape
  | BlockShape;

export interface MapShape {
  readonly type: 'map';
  readonly fields: Map<string, Value>;
  /** The keys that are not known by name, and their values. */
  rest?: { readonly keys: Value; readonly values: Value };
  /** Set for an object of vsite's own, whose keys never vary: a real one, to ask for its methods. */
  readonly sample?: object;
  /** The declarations of its fields. */
  readonly members?: readonly Member[];
}

/** A `#define`, or the body of a block macro. It runs where it is printed. */
export interface BlockShape {
  readonly type: 'block';
  readonly template: Template;
  readonly body: readonly Statement[];
  /** What `$bodyContent` is inside it. */
  readonly outerBody: Value | undefined;
  /** The guards around the place where it was written. */
  readonly guards: Guards;
}

/** All that a template may print. */
export type Output = readonly Piece[];

export type Piece =
  | string
  | { readonly type: 'print'; readonly value: Value; readonly source: string; readonly trace: CallTrace }
  | { readonly type: 'choice'; readonly options: readonly Output[] }
  | { readonly type: 'loop'; readonly body: Output };

export const NOTHING: Value = {
  concrete: [],
  shapes: [],
  isUnknown: false,
  mayBeNull: false,
  failedLookups: [],
  isConfigurable: false,
  isHypothetical: false,
};
export const NULL: Value = { ...NOTHING, mayBeNull: true };
export const UNKNOWN: Value = { ...NULL, isUnknown: true };
export const NUMBER = concreteValue([0, 0.5]);
export const BOOLEAN = concreteValue([true, false]);

export function concreteValue(values: Iterable<unknown>): Value {
  const distinct = new Set(values);
  const nulls = [distinct.delete(null), distinct.delete(undefined)];
  return { ...NOTHING, concrete: [...distinct], mayBeNull: nulls.includes(true) };
}

export function shaped(shape: Shape): Value {
  return { ...NOTHING, shapes: [shape] };
}

export function someText(safety: Safety): Value {
  return shaped({ type: 'text', safety });
}

export function listOf(items: Value): Value {
  return shaped({ type: 'list', items });
}

export function recordOf(fields: Readonly<Record<string, Value>>, sample: object = {}): Value {
  return shaped({ type: 'map', fields: new Map(Object.entries(fields)), sample });
}

/** Whether it is null or undefined on every page. */
export function isAlwaysNull({ concrete, shapes, isUnknown }: Value): boolean {
  return concrete.length === 0 && shapes.length === 0 && !isUnknown;
}

export function join(a: Value, b: Value): Value {
  if (a === b || b === NOTHING) return a;
  if (a === NOTHING) return b;
  return {
    concrete: union(a.concrete, b.concrete),
    shapes: union(a.shapes, b.shapes),
    isUnknown: a.isUnknown || b.isUnknown,
    mayBeNull: a.mayBeNull || b.mayBeNull,
    failedLookups: union(a.failedLookups, b.failedLookups),
    isConfigurable: a.isConfigurable || b.isConfigurable,
    isHypothetical: a.isHypothetical || b.isHypothetical,
    bindings: a.bindings && b.bindings ? union(a.bindings, b.bindings) : (a.bindings ?? b.bindings),
  };
}

export function joinAll(values: Iterable<Value>): Value {
  let joined = NOTHING;
  for (const value of values) joined = join(joined, value);
  return joined;
}

const unions = new WeakMap<object, WeakMap<object, readonly unknown[]>>();

function union<Item>(a: readonly Item[], b: readonly Item[]): readonly Item[] {
  if (a === b || b.length === 0) return a;
  if (a.length === 0) return b;
  if (!unions.has(a)) unions.set(a, new WeakMap());
  const known = unions.get(a)!;
  if (!known.has(b)) {
    const all = [...new Set([...a, ...b])];
    known.set(b, [a, b].find(({ length }) => length === all.length) ?? all);
  }
  return known.get(b) as readonly Item[];
}

/** The enclosing conditions that test for something that this site lacks. Code under them may use more that it lacks. */
export interface Guards {
  readonly count: number;
  /** One of the enclosing conditions tests a variable that nothing sets. */
  readonly ofVariables: boolean;
  /** The missing names that they test. */
  readonly tested: readonly string[];
}
