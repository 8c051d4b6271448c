import { dirname, join } from 'node:path';
import { isFile, isFolder, readableEntries } from '../../../base/file-stats.js';
import { configPaths } from '../../../config/load-config.js';

const SEARCH_DEPTH = 3;
const MAX_FOLDERS_SEARCHED = 2000;
/** These folders hold a site's own files or other people's, and no further site. */
const NOT_SEARCHED = /^[._]|^(?:node_modules|content|static|data|themes?)$/;

export function hasConfig(dir: string): boolean {
  return configPaths(dir).some(isFile);
}

function hasContent(dir: string): boolean {
  return isFolder(join(dir, 'content'));
}

/**
 * The sites that a file in `dir` may belong to, the likeliest first. Those with a config come before those without,
 * since a config's `root` may be a subfolder, which then looks like a site of its own.
 */
export function sitesAbove(dir: string): string[] {
  const folders = [dir];
  while (dirname(folders.at(-1)!) !== folders.at(-1)) folders.push(dirname(folders.at(-1)!));
  return [...folders.filter(hasConfig), ...folders.filter((folder) => !hasConfig(folder) && hasContent(folder))];
}

/** The sites in a folder or a few levels below it, the nearest first. */
export function sitesWithin(dir: string): string[] {
  const sites: string[] = [];
  const queue = [{ folder: dir, depth: 0 }];
  for (const { folder, depth } of queue) {
    if (hasConfig(folder) || hasContent(folder)) sites.push(folder);
    else if (depth < SEARCH_DEPTH && queue.length < MAX_FOLDERS_SEARCHED) {
      for (const entry of readableEntries(folder))
        if (entry.isDirectory() && !NOT_SEARCHED.test(entry.name))
          queue.push({ folder: join(folder, entry.name), depth: depth + 1 });
    }
  }
  return sites;
}
