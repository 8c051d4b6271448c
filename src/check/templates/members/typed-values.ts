import { SiteDate } from '../../../content/site-date.js';
import { contextTypes } from '../../../render/context/types.js';
import type { RenderContext } from '../../../render/render-context.js';
import { CONTROL, flipCase, LoopControl, MapEntry, mapOf, type Member, type Type } from '../../../vtl/host.js';
import {
  BOOLEAN,
  concreteValue,
  listOf,
  type MapShape,
  NUMBER,
  recordOf,
  type Safety,
  shaped,
  someText,
  UNKNOWN,
  type Value,
} from '../values/value.js';

/** Values for some type names, such as for `E` in a method of a list. They are computed only if the type names them. */
export type Bindings = Readonly<Partial<Record<string, () => Value>>>;

const TEXT_TYPES: Readonly<Record<string, Safety>> = {
  String: 'data',
  Text: 'data',
  Url: 'url',
  SafeText: 'safe',
  Html: 'html',
  Markup: 'safe',
};
const NUMBER_TYPES = new Set(['int', 'long', 'double', 'Number']);
const ENTRY = new MapEntry(mapOf(new Map())!, '');

export function isNumberType({ name }: Type): boolean {
  return NUMBER_TYPES.has(name);
}

/** Turns a declared type into a value that stands for any value of that type. */
export class TypedValues {
  readonly #ctx: RenderContext;
  readonly #anyPage: Value;

  constructor(ctx: RenderContext, anyPage: Value) {
    this.#ctx = ctx;
    this.#anyPage = anyPage;
  }

  of(type: Type, bindings: Bindings = {}): Value {
    const value = bindings[type.name]?.() ?? this.#unbound(type, bindings);
    return type.isNullable && !value.mayBeNull ? { ...value, mayBeNull: true } : value;
  }

  /** An object with these properties. One of them may be of the object's own type. */
  object(typeName: string, members: readonly Member[], sample: object, bindings: Bindings = {}): Value {
    const shape: MapShape = { type: 'map', fields: new Map(), sample, members };
    const object = shaped(shape);
    for (const { name, type } of members)
      shape.fields.set(name, this.of(type, { ...bindings, [typeName]: () => object }));
    return object;
  }

  #unbound(type: Type, bindings: Bindings): Value {
    const { name } = type;
    const [first = UNKNOWN, second = UNKNOWN] = type.args.map((arg) => this.of(arg, bindings));
    if (isNumberType(type)) return NUMBER;
    if (Object.hasOwn(TEXT_TYPES, name)) return someText(TEXT_TYPES[name]!);
    switch (name) {
      case 'boolean':
        return BOOLEAN;
      case 'Date':
        return concreteValue([new SiteDate(0, this.#ctx.config)]);
      case 'Page':
        return this.#anyPage;
      case 'List':
      case 'Set':
      case 'Collection':
        return listOf(first);
      case 'Map':
        return shaped({ type: 'map', fields: new Map(), rest: { keys: first, values: second } });
      case 'Entry':
        return recordOf({ key: first, value: second }, ENTRY);
      case 'Loop':
        return this.object(name, loopProperties(), new LoopControl({}, null));
    }
    const members = contextTypes().get(name);
    return members ? this.object(name, members, {}, bindings) : UNKNOWN;
  }
}

/** As in Java, each getter of `$foreach` is also a property. */
function loopProperties(): Member[] {
  return CONTROL.methods
    .names()
    .filter((name) => /^get[A-Z]/.test(name))
    .flatMap((name) => CONTROL.methods.members(name))
    .filter(({ parameters }) => parameters?.length === 0)
    .map((getter) => ({ ...getter, name: flipCase(getter.name.slice('get'.length)) }));
}
