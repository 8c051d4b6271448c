import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, isAbsolute, join, resolve } from 'node:path';
import { type Report, warning } from '../base/diagnostics/diagnostic.js';
import { Fault } from '../base/diagnostics/fault.js';
import { didYouMean } from '../base/diagnostics/nearest-name.js';
import type { Place } from '../base/diagnostics/source-text.js';
import { isFolder, optionalSource, readableEntries } from '../base/file-stats.js';
import { ownFile } from '../base/own-package.js';
import { isWithin } from '../base/paths.js';
import type { Config } from '../config/config.js';
import { NO_UNSAVED_FILES, type UnsavedFiles } from '../content/unsaved-files.js';
import { type Layer, readLayer } from './theme-json.js';

export const BUNDLED_THEMES = ownFile('themes');

/** Holds the feed, sitemap and alias templates. It is the lowest layer of every theme. */
const BUILT_IN = '_builtin';

/** A theme's name or path, as someone wrote it. */
interface Wanted {
  readonly name: string;
  /** The folders that a path may be relative to. */
  readonly bases: readonly string[];
  readonly at: Place | string;
}

/**
 * The stack of themes, top first: the site's `theme/`, the configured theme, what that extends, the built-in templates.
 * `watch` is called with each folder that matters, also of one that is wanted and missing.
 */
export function findLayers(
  config: Config,
  watch: (dir: string) => void,
  report: Report,
  unsaved = NO_UNSAVED_FILES,
): Layer[] {
  const chain: Layer[] = [];
  let wanted: Wanted | undefined = {
    name: config.theme,
    bases: [config.root, config.file.dir],
    at: config.file.placeOf('theme'),
  };
  while (wanted) {
    const dir = locate(wanted, chain, config.root, watch);
    const layer = readLayer(dir, config, report, unsaved);
    chain.push(layer);
    wanted = layer.extends && { ...layer.extends, bases: [dir] };
  }
  const builtIn = readLayer(join(BUNDLED_THEMES, BUILT_IN), config, report, unsaved);
  return [...siteLayer(chain, config, report, unsaved), ...chain, builtIn];
}

function siteLayer(chain: readonly Layer[], config: Config, report: Report, unsaved: UnsavedFiles): Layer[] {
  const dir = join(config.root, 'theme');
  const isOwnLayer = optionalSource(dir)?.isDirectory()
    ? !chain.some((layer) => isSameFolder(layer.dir, dir))
    : unsaved.paths.some((path) => isWithin(dir, path));
  if (!isOwnLayer) return [];
  const layer = readLayer(dir, config, report, unsaved);
  if (layer.extends && layer.extends.name !== config.theme) {
    const message = `"extends" has no effect here: the site's theme/ folder already extends the theme "${config.theme}".`;
    report(
      warning('unused-theme-key', message, {
        at: layer.extends.at,
        hint: "To make this the theme, set theme: './theme' in the config.",
      }),
    );
  }
  return [layer];
}

function locate(wanted: Wanted, chain: readonly Layer[], root: string, watch: (dir: string) => void): string {
  const candidates = candidatesFor(wanted, root);
  const found = candidates.filter(isFolder);
  if (found.length === 0) watch(candidates[0]!);
  // This throws where the first choice is behind a bad link or a closed folder, so that no other takes its place.
  optionalSource(candidates[0]!);
  // A site's own themes/default may extend the bundled theme of that name.
  const dir = found.find((candidate) => !chain.at(-1) || !isSameFolder(candidate, chain.at(-1)!.dir)) ?? found[0];
  if (dir === undefined) throw missingTheme(wanted, root);
  watch(dir);
  const repeated = chain.findIndex((layer) => isSameFolder(layer.dir, dir));
  if (repeated === -1) return dir;
  const circle = [...chain.slice(repeated).map((layer) => layer.dir), dir].map((path) => basename(path));
  const hint = 'Remove one "extends", or point it at another theme.';
  throw new Fault('invalid-theme', `Themes extend each other in a cycle: ${circle.join(' → ')}.`, {
    at: wanted.at,
    hint,
  });
}

function isPath(name: string): boolean {
  return name.startsWith('.') || isAbsolute(name);
}

function candidatesFor({ name, bases }: Wanted, root: string): string[] {
  const paths = bases.map((base) => resolve(base, name));
  if (isPath(name)) return paths;
  // Looking for the folder, rather than resolving the package, means that a theme needs no `main` or `exports`.
  const packageFolders = [...bases, root].flatMap((base) => {
    const from = isFolder(base) ? realpathSync(base) : base;
    return createRequire(join(from, 'theme.json')).resolve.paths('theme') ?? [];
  });
  return [...[join(root, 'themes'), BUNDLED_THEMES, ...packageFolders].map((folder) => join(folder, name)), ...paths];
}

function missingTheme({ name, at, bases }: Wanted, root: string): Fault {
  if (isPath(name)) {
    const hint = `There is no folder ${resolve(bases[0]!, name)}. To start a theme there, run: vsite new-theme ${name}`;
    return new Fault('missing-theme', `The theme "${name}" was not found.`, { at, hint });
  }
  const known = [join(root, 'themes'), BUNDLED_THEMES]
    .flatMap((dir) => readableEntries(dir).map((entry) => entry.name))
    .filter((theme) => /^[^._]/.test(theme));
  const hint =
    didYouMean(name, known) ??
    `Choose one of ${known.join(', ')}. If it is a package that was made for vsite, install it: npm install ${name}`;
  return new Fault(
    'missing-theme',
    `The theme "${name}" is not in themes/, not bundled and not an installed package.`,
    { at, hint },
  );
}

function isSameFolder(a: string, b: string): boolean {
  return realpathSync(a) === realpathSync(b);
}
