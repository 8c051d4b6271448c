// Which files Jekyll reads, and which front matter its `defaults` give them.
import { posix } from 'node:path';
import picomatch from 'picomatch';
import { memoize } from '../../../base/lazy.js';
import type { SourceFolder } from '../../source/source-folder.js';
import { dig, listOf, merge, type Table, tableOf, textOf, textsOf } from '../../source/values.js';

const ALWAYS_EXCLUDED = [
  'gemfiles',
  'Gemfile',
  'node_modules',
  'vendor/bundle/',
  'vendor/cache/',
  'vendor/gems/',
  'vendor/ruby/',
];

/** As in Ruby's `fnmatch`, a star also matches slashes. */
const globOf = memoize((pattern: string) => picomatch(pattern, { bash: true, dot: true }));

function trimSlashes(path: string): string {
  return path.replace(/^\.?\/+|\/+$|^\.$/g, '');
}

/** The files that Jekyll reads, named from `root`. `folders` are those whose names start with `_` and are read too. */
export function listEntries(source: SourceFolder, root: string, config: Table, folders: readonly string[]): string[] {
  const patternsOf = (list: readonly string[]): string[] =>
    list.map((it) => it.replace(/^\.?\/+/, '')).filter((it) => it !== '');
  const included = patternsOf(['.htaccess', ...textsOf(config.include)]).map(trimSlashes);
  const excluded = patternsOf([
    ...ALWAYS_EXCLUDED,
    ...textsOf(config.exclude),
    `${trimSlashes(textOf(config.destination) ?? '_site')}/`,
  ]);

  const isRead = memoize((path: string): boolean => {
    const name = posix.basename(path);
    if (included.some((pattern) => globOf(pattern)(name) || globOf(pattern)(path))) return true;
    if (excluded.some((pattern) => globOf(pattern)(path) || `${path}/`.startsWith(pattern))) return false;
    return folders.includes(name) || !/^[._#~]/.test(name);
  });
  const isWayToIncluded = (path: string): boolean => included.some((pattern) => pattern.startsWith(`${path}/`));
  const isReached = (name: string): boolean =>
    included.includes(name) ||
    name.split('/').every((_, depth, segments) => isRead(segments.slice(0, depth + 1).join('/')));

  return source
    .entries(root)
    .filter((entry) => isRead(entry) || isWayToIncluded(entry))
    .flatMap((entry) =>
      source.has(posix.join(root, entry))
        ? entry
        : source.list(posix.join(root, entry)).map((name) => `${entry}/${name}`),
    )
    .filter(isReached);
}

/** A longer path wins, and then a scope with a type. */
export function defaultsFor(config: Table, path: string, type: string): Table {
  const sets = listOf(config.defaults).flatMap((set) => {
    const scope = trimSlashes(textOf(dig(set, 'scope', 'path')) ?? '');
    const wanted = textOf(dig(set, 'scope', 'type'))?.replace(/^(?:page|post|draft)$/, '$&s');
    const holds =
      scope === '' ||
      `${path}/`.startsWith(`${scope}/`) ||
      (scope.includes('*') && (globOf(scope)(path) || globOf(`${scope}/*`)(path)));
    const rank = scope.length * 2 + Number(wanted !== undefined);
    return holds && (wanted ?? type) === type ? { rank, values: tableOf(dig(set, 'values')) } : [];
  });
  return merge(...sets.sort((a, b) => a.rank - b.rank).map(({ values }) => values));
}
