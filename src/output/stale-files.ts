import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { FolderListings } from './folder-listings.js';
import type { Journal } from './journal.js';
import { parentOf, type SitePaths } from './output-path.js';

/** Removes the `earlier` files that the site no longer has, and the folders left empty. Returns how many files. */
export function removeStale(outDir: string, earlier: Iterable<string>, site: SitePaths, journal: Journal): number {
  const listings = new FolderListings(outDir);
  const dropped = [...earlier].filter((path) => !site.files.has(path));
  const stale = [...new Set(dropped.map((path) => listings.spelling(path)))].filter((path) => !site.files.has(path));

  const files = stale.filter((path) => listings.kindOf(path) === 'file');
  // Also the folders of files that are already gone: a build may have been killed between the two steps.
  const folders = [...unneededFolders(stale, site)].filter((path) => listings.kindOf(path) === 'folder');

  for (const file of files) journal.discard(file);
  for (const folder of folders.sort((a, b) => b.length - a.length)) {
    if (readdirSync(join(outDir, folder)).length === 0) journal.discard(folder);
  }
  return files.length;
}

function unneededFolders(stale: readonly string[], site: SitePaths): Set<string> {
  const folders = new Set<string>();
  for (const path of stale) {
    for (let folder = parentOf(path); !site.folders.has(folder); folder = parentOf(folder)) folders.add(folder);
  }
  return folders;
}
