// Finds the site that a file belongs to, and that site's own vsite. It reads files and runs none.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';

export const CONFIG_FILES = ['ts', 'js', 'mjs', 'mts'].map((extension) => `site.config.${extension}`);

const SEARCH_DEPTH = 3;
const NOT_SEARCHED = /^[._]|^(?:node_modules|content|static)$/;

interface Manifest {
  readonly bin?: { readonly vsite?: unknown };
  readonly dependencies?: Readonly<Record<string, unknown>>;
  readonly devDependencies?: Readonly<Record<string, unknown>>;
}

/** The nearest site's folder. It is within a workspace folder, since the user has trusted only those. */
export function siteOf(file: string, workspaceFolders: readonly string[]): string | undefined {
  return foldersAbove(file)
    .filter((dir) => workspaceFolders.some((folder) => isWithin(folder, dir)))
    .find((dir) => isSite(dir, file));
}

/** The sites that may use a file. A theme may be beside its sites or above them, as in a theme's own repository. */
export function sitesFor(file: string, workspaceFolders: readonly string[]): string[] {
  const own = siteOf(file, workspaceFolders);
  if (own !== undefined) return [own];
  const isInTheme = file.endsWith('.vm') && foldersAbove(file).some((dir) => existsSync(join(dir, 'theme.json')));
  return isInTheme ? workspaceFolders.flatMap((folder) => sitesWithin(folder, SEARCH_DEPTH)) : [];
}

function sitesWithin(dir: string, depth: number): string[] {
  if (isSite(dir)) return [dir];
  if (depth === 0) return [];
  try {
    return readdirSync(dir, { withFileTypes: true })
      .filter((entry) => entry.isDirectory() && !NOT_SEARCHED.test(entry.name))
      .flatMap(({ name }) => sitesWithin(join(dir, name), depth - 1));
  } catch {
    return [];
  }
}

/** The script of the `vsite` command, from where Node would find the package. It is never a global or a fetched one. */
export function vsiteOf(site: string): string | undefined {
  for (const dir of [site, ...foldersAbove(site)]) {
    const folder = join(dir, 'node_modules', 'vsite');
    const bin = manifestIn(folder)?.bin?.vsite;
    if (typeof bin === 'string' && existsSync(join(folder, bin))) return join(folder, bin);
  }
  return undefined;
}

/** Other tools' projects have a site.config.ts or a content/ too, so it takes a second sign. */
function isSite(dir: string, file = ''): boolean {
  // A theme's package may hold a site of its own, to show the theme.
  if (dir.split(sep).includes('node_modules')) return false;
  const { dependencies, devDependencies } = manifestIn(dir) ?? {};
  const namesVsite = (dependencies?.vsite ?? devDependencies?.vsite) !== undefined;
  const config = CONFIG_FILES.map((name) => textOf(join(dir, name))).find((text) => text !== undefined);
  if (config === undefined) return namesVsite && existsSync(join(dir, 'content'));
  return namesVsite || /['"]vsite['"]/.test(config) || file.endsWith('.vm') || vsiteOf(dir) !== undefined;
}

/** The nearest comes first. */
function foldersAbove(path: string): string[] {
  return dirname(path) === path ? [] : [dirname(path), ...foldersAbove(dirname(path))];
}

export function isWithin(folder: string, path: string): boolean {
  const rest = relative(folder, path);
  return rest.split(sep)[0] !== '..' && !isAbsolute(rest);
}

function manifestIn(dir: string): Manifest | undefined {
  try {
    return (JSON.parse(textOf(join(dir, 'package.json')) ?? 'null') as Manifest | null) ?? undefined;
  } catch {
    return undefined;
  }
}

function textOf(path: string): string | undefined {
  try {
    const bytes = readFileSync(path);
    return new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes);
  } catch {
    return undefined;
  }
}
