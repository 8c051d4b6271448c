import { PageView } from '../../../render/context/page-view.js';
import { SiteView } from '../../../render/context/site-view.js';
import { EngineTool, flipCase, getProperty, hasMethod, MapView, propertyNames } from '../../../vtl/host.js';
import { isMap, isUsersObject } from '../values/sample-values.js';
import {
  BOOLEAN,
  concreteValue,
  joinAll,
  NOTHING,
  type Shape,
  someText,
  UNKNOWN,
  type Value,
} from '../values/value.js';
import type { Pages } from './pages.js';

/** Reads the properties and the items of values, without running any of the user's code. */
export class Properties {
  readonly #pages: Pages;
  readonly #read = new WeakMap<object, Map<string, Value | undefined>>();
  readonly #items = new WeakMap<object, Value>();
  readonly #keys = new WeakMap<object, Value>();

  constructor(pages: Pages) {
    this.#pages = pages;
  }

  /** `$owner.name`. Undefined where nothing that the owner may be has it. */
  read(owner: Value, name: string): Value | undefined {
    const candidates = [this.#ofConcrete(owner.concrete, name), ...owner.shapes.map((shape) => ofShape(shape, name))];
    const found = candidates.filter((value) => value !== undefined);
    if (owner.isUnknown) found.push(UNKNOWN);
    return found.length === 0 ? undefined : derived(owner, joinAll(found));
  }

  /** What `#foreach` runs over: the items of lists, and the values of maps. */
  itemsOf(owner: Value): Value {
    if (!this.#items.has(owner.concrete)) this.#items.set(owner.concrete, itemsOfConcrete(owner.concrete));
    const ofShapes = owner.shapes.map((shape) => {
      if (shape.type === 'map') return joinAll([...shape.fields.values(), shape.rest?.values ?? NOTHING]);
      return shape.type === 'list' ? shape.items : NOTHING;
    });
    const items = joinAll([this.#items.get(owner.concrete)!, ...ofShapes, owner.isUnknown ? UNKNOWN : NOTHING]);
    return derived(owner, { ...items, isConfigurable: items.isConfigurable || owner.isConfigurable });
  }

  keysOf(owner: Value): Value {
    if (!this.#keys.has(owner.concrete))
      this.#keys.set(owner.concrete, concreteValue(owner.concrete.filter(isMap).flatMap((map) => propertyNames(map))));
    const ofShapes = owner.shapes
      .filter((shape) => shape.type === 'map')
      .flatMap(({ fields, rest }) => [
        { ...NOTHING, shapes: Array.from(fields.keys(), (text): Shape => ({ type: 'literal', text })) },
        rest?.keys ?? NOTHING,
      ]);
    return { ...joinAll([this.#keys.get(owner.concrete)!, ...ofShapes]), isConfigurable: true };
  }

  #ofConcrete(concrete: readonly unknown[], name: string): Value | undefined {
    if (!this.#read.has(concrete)) this.#read.set(concrete, new Map());
    const known = this.#read.get(concrete)!;
    if (!known.has(name)) {
      const pages = concrete.filter((one) => one instanceof PageView);
      const sites = concrete.filter((one) => one instanceof SiteView);
      const others = concrete.filter((one) => !(one instanceof PageView || one instanceof SiteView));
      const found = [
        pages.length > 0 ? this.#pages.readPages(pages, name) : undefined,
        sites.length > 0 ? this.#pages.readSites(sites, name) : undefined,
        this.#ofOthers(others, name),
      ];
      known.set(name, found.some(Boolean) ? joinAll(found.filter((value) => value !== undefined)) : undefined);
    }
    return known.get(name);
  }

  #ofOthers(owners: readonly unknown[], name: string): Value | undefined {
    if (owners.some((owner) => isOpaque(owner) && mayHave(owner, name))) return UNKNOWN;
    const hasMap = owners.some(isMap);
    const values: unknown[] = [];
    for (const owner of owners) {
      const value = isOpaque(owner) ? undefined : getProperty(owner, name);
      // One sample text is enough, which saves formatting the date of every page.
      if (!hasMap && typeof value === 'string') return someText('safe');
      values.push(value);
    }
    if (values.every((value) => value === undefined)) return undefined;
    return { ...concreteValue(values), isConfigurable: hasMap };
  }
}

/** A value that is read from a nullable or hypothetical one is nullable or hypothetical too. */
export function derived(owner: Value, value: Value): Value {
  if (!owner.isHypothetical && !owner.mayBeNull) return value;
  return {
    ...value,
    isHypothetical: value.isHypothetical || owner.isHypothetical,
    mayBeNull: value.mayBeNull || owner.mayBeNull,
  };
}

/** Reading a property of these runs a getter. */
function isOpaque(owner: unknown): owner is object {
  return owner instanceof EngineTool || isUsersObject(owner);
}

function mayHave(owner: object, name: string): boolean {
  const names = propertyNames(owner);
  return (
    names.includes(name) || names.includes(flipCase(name)) || hasMethod(owner, 'get') || hasMethod(owner, `get${name}`)
  );
}

function ofShape(shape: Shape, name: string): Value | undefined {
  if (shape.type === 'block') return UNKNOWN;
  if (shape.type === 'map') {
    const field = shape.fields.get(name) ?? (shape.sample && shape.fields.get(flipCase(name)));
    return shape.rest ? joinAll([field ?? NOTHING, { ...shape.rest.values, isUnknown: !field }]) : field;
  }
  const value = getProperty(shape.type === 'list' ? [null] : '', name);
  if (value === undefined) return undefined;
  return typeof value === 'boolean' ? BOOLEAN : UNKNOWN;
}

function itemsOfConcrete(concrete: readonly unknown[]): Value {
  // The values of a page hold its content, and a user's iterable is the user's code.
  if (concrete.some((one) => one instanceof MapView || isUsersObject(one))) return UNKNOWN;
  return concreteValue(
    concrete.flatMap((one): unknown[] => {
      if (Array.isArray(one) || one instanceof Set || one instanceof Map) return [...one.values()];
      return isMap(one) ? Object.values(one as object) : [];
    }),
  );
}
