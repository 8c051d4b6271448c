import { posix } from 'node:path';
import { error, type Report } from '../base/diagnostics/diagnostic.js';
import type { SourceFile } from './files.js';
import { frozenMapping, frozenRecord } from './mappings.js';

export interface DataEntry {
  readonly file: SourceFile;
  readonly value: unknown;
}

interface Folder {
  /** The first file in it, which stands for it in a clash. */
  readonly file: SourceFile;
  readonly children: Children;
}

type Children = Map<string, DataEntry | Folder>;

/** `$data`: the value of `shop/items.yaml` is at `shop.items`. Two files that claim one name are an error. */
export function dataTree(entries: readonly DataEntry[], report: Report): Readonly<Record<string, unknown>> {
  const root: Children = new Map();
  for (const entry of entries) insert(entry, root, report);
  return frozenRecord(valuesOf(root));
}

function insert(entry: DataEntry, root: Children, report: Report): void {
  const { file } = entry;
  const keys = file.name
    .slice(0, -posix.extname(file.name).length || undefined)
    .normalize()
    .split('/');
  let children = root;
  for (const [depth, key] of keys.entries()) {
    const isLast = depth === keys.length - 1;
    const taken = children.get(key);
    if (taken !== undefined && (isLast || !('children' in taken))) {
      const name = ['$data', ...keys.slice(0, depth + 1)].join('.');
      const message = `The data files ${taken.file.name} and ${file.name} both define ${name}.`;
      return report(error('duplicate-key', message, { at: file.path, hint: 'Rename or remove one of the two.' }));
    }
    const node: DataEntry | Folder = taken ?? (isLast ? entry : { file, children: new Map() });
    children.set(key, node);
    if ('children' in node) children = node.children;
  }
}

function valuesOf(children: Children): [string, unknown][] {
  return Array.from(children, ([key, node]) => [
    key,
    'children' in node ? frozenMapping(valuesOf(node.children)) : node.value,
  ]);
}
