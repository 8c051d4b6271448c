/** A name with its place in every render's array of values, so that reading a variable needs no hashing. */
export interface Variable {
  readonly name: string;
  readonly slot: number;
}

/** All the names that one engine's templates use. */
export class Variables {
  readonly #byName = new Map<string, Variable>();

  named(name: string): Variable {
    let variable = this.#byName.get(name);
    if (variable === undefined) this.#byName.set(name, (variable = { name, slot: this.#byName.size }));
    return variable;
  }

  all(): Variable[] {
    return [...this.#byName.values()];
  }
}
