// Finds where the site gives a key its value: in a data file, a config, theme.json or a page's front matter.
import { join } from 'node:path';
import { ignore } from '../../../base/diagnostics/diagnostic.js';
import type { Place } from '../../../base/diagnostics/source-text.js';
import { configPaths } from '../../../config/load-config.js';
import { isDataFile } from '../../../content/data.js';
import { isPlainObject } from '../../../content/mappings.js';
import { PageView } from '../../../render/context/page-view.js';
import { SiteView } from '../../../render/context/site-view.js';
import { getProperty, propertyNames } from '../../../vtl/host.js';
import type { Member } from '../syntax/tokens.js';
import { ownerAt } from './members.js';
import type { SiteFile } from './site-file.js';

const FROM_CONFIG = ['title', 'description', 'language', 'url', 'params'];

/** The owner is looked for by identity, so it may have come through any variable, loop or macro. */
export function placeOfKey(token: Member, file: SiteFile): Place | string | undefined {
  const { name } = token;
  const { config } = file.ctx;
  const owners = new Set(
    ownerAt(file, token)!.concrete.filter((one) => propertyNames(one).includes(name) || one instanceof PageView),
  );
  const keysFrom = (roots: readonly unknown[]): string[] | undefined =>
    firstOf(roots, (root) => keysTo(root, owners, new Set()));
  const valuesOf = (code: string): readonly unknown[] => file.scopeAt(token.variable.sign).evaluate(code).concrete;

  if ([...owners].some((one) => one instanceof SiteView)) {
    const place = FROM_CONFIG.includes(name) && config.file.placeOf(name);
    // For a key that the config lacks, that is only the nearest place.
    return typeof place === 'object' &&
      place.source.text.slice(place.offset, place.offset + name.length + 1).includes(name)
      ? place
      : undefined;
  }
  const ofPage = firstOf(owners, (one) => {
    const source = one instanceof PageView ? PageView.pageOf(one).entry?.source : undefined;
    return source && Object.hasOwn(source.meta, name) ? source.placeOf(name) : undefined;
  });
  if (ofPage !== undefined) return typeof ofPage === 'object' ? ofPage : undefined;
  if (![...owners].some(isMapping)) return undefined;

  const inData = keysFrom(valuesOf('$data'));
  if (inData) return placeInData([...inData, name], file);
  const inParams = keysFrom(valuesOf('$site.params'));
  if (inParams) return placeInParams([...inParams, name], file);
  const inContext = keysFrom([
    Object.fromEntries(Object.keys(config.context).map((key) => [key, valuesOf(`$${key}`)])),
  ]);
  if (inContext) return placeInContext([...inContext, name], file);
  return firstOf([...valuesOf('$page'), ...valuesOf('$site.pages').flat()], (page) => {
    const source = page instanceof PageView ? PageView.pageOf(page).entry?.source : undefined;
    const keys = source && keysFrom([getProperty(page, 'meta')]);
    return keys && lastKeyIn(source.source.path, [...keys, name], file);
  });
}

/** In the site's config, or else in that of the highest layer that has it. */
export function placeInContext(keys: readonly string[], file: SiteFile): Place | undefined {
  const { config, theme } = file.ctx;
  if (!Object.hasOwn(config.context, keys[0]!)) return undefined;
  const paths = [...configPaths(config.file.dir), ...theme.layers.flatMap(({ dir }) => configPaths(dir, 'theme'))];
  return firstOf([keys, keys.slice(0, 1), []], (known) =>
    firstOf(paths, (path) => lastKeyIn(path, ['context', ...known], file)),
  );
}

/** In the config, or else in the highest layer that has it. */
function placeInParams(keys: readonly string[], file: SiteFile): Place | undefined {
  const { config, theme } = file.ctx;
  const holds = (value: unknown, [key, ...rest]: readonly string[]): boolean =>
    key === undefined ||
    [value].flat().some((one) => propertyNames(one).includes(key) && holds(getProperty(one, key), rest));
  const inConfig = holds(config.params, keys) && config.file.placeOf('params', ...keys);
  if (typeof inConfig === 'object') return inConfig;
  const layer = theme.layers.find(({ params }) => holds(params, keys));
  return layer && lastKeyIn(join(layer.dir, 'theme.json'), ['params', ...keys], file);
}

function placeInData(keys: readonly string[], file: SiteFile): Place | string | undefined {
  const { config, theme } = file.ctx;
  const found = theme.files.unsaved
    .list(join(config.root, 'data'), { dotfiles: false }, ignore)
    .find(({ name }) => isDataFile(name) && `${keys.join('/')}/`.startsWith(`${name.replace(/\.\w+$/, '')}/`));
  return found && (lastKeyIn(found.path, keys.slice(found.name.split('/').length), file) ?? found.path);
}

/** The keys that lead from a value to one of the `wanted`, without the positions in lists. */
function keysTo(value: unknown, wanted: ReadonlySet<unknown>, seen: Set<unknown>): string[] | undefined {
  if ((!Array.isArray(value) && !isMapping(value)) || seen.has(value)) return undefined;
  if (wanted.has(value)) return [];
  seen.add(value);
  if (Array.isArray(value)) return firstOf(value, (item) => keysTo(item, wanted, seen));
  // A getter of the config is not run.
  const entries =
    value instanceof Map
      ? value
      : Object.entries(Object.getOwnPropertyDescriptors(value)).map(
          ([key, { value: inner }]) => [key, inner as unknown] as const,
        );
  return firstOf(entries as Iterable<readonly [string, unknown]>, ([key, inner]) => {
    const rest = keysTo(inner, wanted, seen);
    return rest && [key, ...rest];
  });
}

function isMapping(value: unknown): boolean {
  return isPlainObject(value) || value instanceof Map;
}

/** Follows the keys through the text of a file. Undefined unless all are found. */
function lastKeyIn(path: string, keys: readonly string[], file: SiteFile): Place | undefined {
  const source = file.buffers.read(path);
  let place: Place | undefined;
  for (const key of keys.filter((name) => /^[\w-]+$/.test(name))) {
    const search = new RegExp(`(?<![\\w-])${key}(?=["']?\\s*[:=\\].])|(?<=[{,]\\s*)${key}(?=\\s*[(,}])`, 'g');
    search.lastIndex = place ? place.offset + 1 : 0;
    const found = source && search.exec(source.text);
    if (!found) return undefined;
    place = source.at(found.index, key.length);
  }
  return place;
}

function firstOf<Item, Result>(items: Iterable<Item>, find: (item: Item) => Result | undefined): Result | undefined {
  for (const item of items) {
    const found = find(item);
    if (found !== undefined) return found;
  }
  return undefined;
}
