/**
 * `$foreach`, and its like for other directives: the handle by which `#break` names what to leave.
 * It is also a map, in which a template may keep values of its own.
 */
export class ScopeControl {
  /** The directive that it stands for. */
  readonly owner: object;
  /** What its variable held before. */
  readonly previous: unknown;
  #storage: Map<unknown, unknown> | undefined;

  constructor(owner: object, previous: unknown) {
    this.owner = owner;
    this.previous = previous;
  }

  get storage(): Map<unknown, unknown> {
    return (this.#storage ??= new Map());
  }

  /** Undefined where the name is not one of its own. */
  property(name: string): unknown {
    const parent = this.previous instanceof ScopeControl ? this.previous : undefined;
    switch (name) {
      case 'parent':
        return parent ?? null;
      case 'topmost':
        return parent?.property(name) ?? this;
      case 'replaced':
        return parent ? parent.property(name) : (this.previous ?? null);
      default:
        return undefined;
    }
  }
}

export class LoopControl extends ScopeControl {
  index = -1;
  hasNext = false;

  override property(name: string): unknown {
    switch (name) {
      case 'index':
        return this.index;
      case 'count':
        return this.index + 1;
      case 'hasNext':
        return this.hasNext;
      case 'first':
        return this.index === 0;
      case 'last':
        return !this.hasNext;
      default:
        return super.property(name);
    }
  }
}
