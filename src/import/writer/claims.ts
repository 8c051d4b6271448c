import { attempt } from '../../base/diagnostics/fault.js';
import { outputFileOf, parseSitePath } from '../../site/paths.js';

/** Whether vsite can publish at an address. A name that some systems cannot store, such as one with a colon, is refused. */
export function isValidAddress(address: string): boolean {
  return (
    attempt(
      () => undefined,
      () => parseSitePath(address, 'address', () => '', true),
    ) !== undefined
  );
}

/** Who has each address. As in the route table, letter case does not count, and no name is both a file and a folder. */
export class Claims<Owner> {
  readonly #files = new Map<string, Owner>();
  readonly #folders = new Map<string, Owner>();

  holderOf(address: string): Owner | undefined {
    const file = outputFileOf(address).toLowerCase();
    const asFiles = [file, ...foldersOf(file)].map((name) => this.#files.get(name));
    return this.#folders.get(file) ?? asFiles.find((owner) => owner !== undefined);
  }

  /** Takes the address, or gives the one who has it. */
  claim(address: string, owner: Owner): Owner | undefined {
    const holder = this.holderOf(address);
    if (holder !== undefined) return holder;
    const file = outputFileOf(address).toLowerCase();
    this.#files.set(file, owner);
    for (const folder of foldersOf(file)) this.#folders.set(folder, owner);
    return undefined;
  }
}

function foldersOf(file: string): string[] {
  return Array.from(file.matchAll(/\//g), ({ index }) => file.slice(0, index));
}
