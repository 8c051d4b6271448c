import { plainCopy } from '../../content/copies.js';
import { MapView, type Member, parseMember } from '../../vtl/host.js';
import type { RenderContext } from '../render-context.js';

/** One property that templates can read, and how to compute it from the `Source` that the object stands for. */
export interface Property<Source> {
  /** As `parseType` reads it. */
  readonly type: string;
  readonly doc: string;
  readonly get: (source: Source, ctx: RenderContext) => unknown;
}

export type Properties<Source> = Readonly<Record<string, Property<Source>>>;

export function property<Source>(type: string, doc: string, get: Property<Source>['get']): Property<Source> {
  return { type, doc, get };
}

export function membersOf(properties: Properties<never>): Member[] {
  return Object.entries(properties).map(([name, { type, doc }]) => parseMember(`${name}: ${type}`, doc));
}

/** A read-only plain object with all the properties computed. For a large or costly object, use a `MapView`. */
export function createObject<Source>(
  properties: Properties<Source>,
  source: Source,
  ctx: RenderContext,
): Readonly<Record<string, unknown>> {
  const object: Record<string, unknown> = {};
  for (const name in properties) object[name] = properties[name]!.get(source, ctx);
  return Object.freeze(object);
}

/** Lets the user's functions read these names of a view as properties. Templates do not see them. */
export function exposeProperties(target: object, names: readonly string[]): void {
  for (const name of names) {
    Object.defineProperty(target, name, {
      get(this: MapView): unknown {
        const value = this.get(name);
        // A list of pages may be long, and holds nothing to convert.
        return Array.isArray(value) && value[0] instanceof MapView ? value : plainCopy(value);
      },
    });
  }
}
