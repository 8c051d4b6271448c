// A file of the content has a path on disk, and a name in the site. `contentDir` and `mounts` lead from one to the other.
import { join, posix, relative, sep } from 'node:path';
import { pathWithin } from '../base/paths.js';
import type { Config } from './config.js';

const OTHER_SOURCE_FOLDERS = ['data', 'static', 'theme', 'themes'];

/** The content folder, and the files and folders that are mounted in it. */
export function contentPaths({ contentDir, mounts }: Config): string[] {
  return [contentDir, ...mounts.map(({ path }) => path)];
}

/** All that vsite reads as a site's own sources, but for its config. */
export function sourcePaths(config: Config): string[] {
  return [...contentPaths(config), ...OTHER_SOURCE_FOLDERS.map((folder) => join(config.root, folder))];
}

/** The name that a file at this path has in the content, or undefined where it is outside. The file need not exist. */
export function contentNameOf(path: string, { contentDir, mounts }: Config): string | undefined {
  for (const mount of [{ name: '', path: contentDir }, ...mounts]) {
    const within = pathWithin(mount.path.normalize('NFC'), path.normalize('NFC'));
    if (within !== undefined) return posix.join(mount.name, within);
  }
  return undefined;
}

export function isContentFile(path: string, config: Config): boolean {
  return path !== config.contentDir && contentNameOf(path, config) !== undefined;
}

/** The content folder as messages show it: `content/`, unless the config names another. */
export function contentLabel({ root, contentDir }: Config): string {
  return `${relative(root, contentDir).replaceAll(sep, '/')}/`;
}
