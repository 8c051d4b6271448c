/** An output folder, and the first thing that was put in it. */
export interface Spelling<Owner> {
  /** A site path, with its closing slash. */
  readonly folder: string;
  readonly owner: Owner;
}

/** Finds the output folders whose names differ only by case, which macOS and Windows merge into one. */
export class FolderSpellings<Owner> {
  readonly #known = new Set<string>(['/']);
  /** By the parent as it is spelt and the name in lower case, so that what is within a pair is not reported again. */
  readonly #siblings = new Map<string, Spelling<Owner>[]>();
  readonly #onPair: (earlier: Spelling<Owner>, later: Spelling<Owner>) => void;

  constructor(onPair: (earlier: Spelling<Owner>, later: Spelling<Owner>) => void) {
    this.#onPair = onPair;
  }

  /** Records `folder` and the folders above it. */
  add(folder: string, owner: Owner): void {
    if (this.#known.has(folder)) return;
    this.#known.add(folder);
    const parent = folder.slice(0, folder.lastIndexOf('/', folder.length - 2) + 1);
    this.add(parent, owner);
    const key = parent + folder.slice(parent.length).toLowerCase();
    const siblings = this.#siblings.get(key) ?? [];
    for (const earlier of siblings) this.#onPair(earlier, { folder, owner });
    this.#siblings.set(key, [...siblings, { folder, owner }]);
  }
}
