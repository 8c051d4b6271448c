import { isDeepStrictEqual } from 'node:util';
import type { ImportedPage, ImportedSite } from '../model.js';
import { keyOf } from '../pages.js';
import { stemOf } from '../source/addresses.js';
import { getKey, setKey, type Table } from '../source/values.js';
import { faultOfKey } from './front-matter.js';
import { foldersAbove } from './sections.js';

/**
 * Gives the config's `defaults`: each inherited value that all the pages of a section have or override. A value that no
 * section can hold goes into the page's own front matter.
 */
export function chooseDefaults({ pages, settings }: ImportedSite): Record<string, Table> {
  const lacks = (page: ImportedPage, key: string): boolean => getKey(page.data, key) === undefined;
  const pending = new Map(
    pages.map((page) => [page, new Map(Object.entries(page.inherited ?? {}).filter(([key]) => lacks(page, key)))]),
  );
  const withValues = pages.filter((page) => pending.get(page)!.size > 0);
  const folders = new Set(withValues.flatMap((page) => ['', ...foldersAbove(keyOf(page))]));
  const defaults = new Map<string, Table>();
  for (const folder of [...folders].sort()) {
    const within = pages.filter(
      (page) => page.file.source !== '' && (folder === '' || keyOf(page).startsWith(`${folder}/`)),
    );
    for (const key of new Set(within.flatMap((page) => [...pending.get(page)!.keys()]))) {
      const takers = within.filter((page) => lacks(page, key) && keyOf(page) !== '');
      const values = takers.map((page) => pending.get(page)!.get(key));
      // The nearest folder that holds them all is the natural place.
      const below = new Set(
        takers.map((page) => foldersAbove(stemOf(page.name)).findLast((above) => above.length > folder.length)),
      );
      if (below.size === 1 && !below.has(undefined)) continue;
      if (values.length < 2 || !values.every((value) => isDeepStrictEqual(value, values[0]))) continue;
      if (faultOfKey(key, values[0], settings)) continue;
      defaults.set(folder || '/', { ...defaults.get(folder || '/'), [key]: values[0] });
      for (const page of takers) pending.get(page)!.delete(key);
    }
  }
  for (const [page, values] of pending) for (const [key, value] of values) setKey(page.data, key, value);
  return Object.fromEntries(defaults);
}
