/**
 * A read-only Velocity map whose values are worked out on demand. `$view.name` is `get('name')` and nothing else,
 * the methods of Map that read work on it, and templates can call the methods that a subclass adds.
 */
export abstract class MapView {
  /** Undefined where there is no such key. */
  abstract get(key: string): unknown;
  abstract keys(): readonly string[];
}
