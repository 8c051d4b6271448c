import type { Output } from './output.js';

/** A value that writes itself each time that it is printed: a `#define` block, or the body of a block macro. */
export abstract class Printable {
  /** False if it wrote nothing because it is nested in itself too deeply; it then counts as null. */
  abstract print(output: Output): boolean;
  abstract get escapes(): boolean;
}

/**
 * The base class of tools that need the engine's values as they are: Markup, doubles and WrittenNumbers.
 * The methods of every other host object get plain JavaScript.
 */
export abstract class EngineTool {}

/** Single methods of other host objects that need the same. */
export const takesEngineValues = new WeakSet<object>();

/**
 * A read-only Velocity map whose values are worked out on demand. `$view.name` is `get('name')` and nothing else,
 * the methods of Map that read work on it, and templates can call the methods that a subclass adds.
 */
export abstract class MapView {
  /** Undefined where there is no such key. */
  abstract get(key: string): unknown;
  abstract keys(): readonly string[];
}
