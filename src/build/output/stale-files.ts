import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { FolderListings } from './folder-listings.js';
import type { Journal } from './journal.js';
import { MANIFEST_NAME } from './manifest.js';
import { childOf, reservedPart, type SitePaths } from './output-path.js';
import { type PathHasher, prefixOf, withoutSpelling } from './path-hasher.js';

interface StaleSearch {
  readonly outDir: string;
  readonly site: SitePaths;
  /** The hashes of the earlier manifest that the site no longer has. */
  readonly stale: readonly string[];
  readonly hasher: PathHasher;
}

/** Removes the stale files, and the stale folders that are then empty. Returns the number of files. */
export function removeStale(search: StaleSearch, journal: Journal): number {
  const { files, folders } = findStale(search);
  for (const file of files) journal.discard(file);
  for (const folder of folders.sort((a, b) => b.length - a.length)) {
    if (readdirSync(join(search.outDir, folder)).length === 0) journal.discard(folder);
  }
  return files.length;
}

/** Every path comes from a listing of the output, so an edited manifest can reach nothing outside it. */
function findStale({ outDir, site, stale, hasher }: StaleSearch): { files: string[]; folders: string[] } {
  const listings = new FolderListings(outDir);
  const ignoresCase = listings.spelling(MANIFEST_NAME.toUpperCase()) === MANIFEST_NAME;
  const keyOf = (hash: string): string => (ignoresCase ? withoutSpelling(hash) : hash);
  const keys = new Set(stale.map(keyOf));
  const prefixes = new Set(stale.map(prefixOf));
  const parents = [...site.folders].filter((folder) => prefixes.has(hasher.prefixWithin(folder)));

  const [files, folders]: [string[], string[]] = [[], []];
  const toList = new Set(parents.map((folder) => listings.spelling(folder)));
  for (const parent of toList) {
    for (const [name, kind] of listings.entries(parent)) {
      const path = childOf(parent, name);
      if ((kind === 'file' ? site.files : site.folders).has(path) || reservedPart(path) !== undefined) continue;
      if (kind === 'file' && keys.has(keyOf(hasher.ofFile(path)))) files.push(path);
      if (kind === 'folder' && keys.has(keyOf(hasher.ofFolder(path)))) {
        folders.push(path);
        toList.add(path);
      }
    }
  }
  return { files, folders };
}
