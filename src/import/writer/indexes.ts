// vsite makes a list for each folder, which the old site may not have had. Its address must not be in anything's way.
import { groupBy } from '../../base/collections.js';
import { lastSegment } from '../../site/content-name.js';
import { titleFromName } from '../../site/slug.js';
import type { ImportedPage, ImportedSite } from '../model.js';
import { contentName, homeOf, homesOf, isDraft, keyOf, rename, termListsOf } from '../pages.js';
import { NO_FILE } from '../source/page-file.js';
import { Claims } from './claims.js';
import { type Section, sectionsOf } from './sections.js';

/**
 * A page that has a list's address becomes that folder's index. A folder whose list must be elsewhere than its name says,
 * as at `/Guide/`, gets an index that says so.
 */
export function placeIndexes({ pages, settings }: ImportedSite, descriptions: ReadonlySet<ImportedPage>): void {
  const claims = new Claims<ImportedPage | 'list'>();
  for (const page of pages) if (page.address !== undefined && !isDraft(page)) claims.claim(page.address, page);
  for (const address of homesOf(settings)) claims.claim(address, 'list');
  for (const { address } of termListsOf(pages, settings)) claims.claim(address, 'list');
  const drafts = new Map(pages.filter(isDraft).map((page) => [page.address?.toLowerCase(), page]));

  // Level by level, since a list's address starts with that of the list above.
  for (let depth = 1, isDeeper = true; isDeeper; depth++) {
    const sections = sectionsOf(pages.filter((page) => !descriptions.has(page)));
    const depthOf = ({ key }: Section): number => (key === '' ? 0 : key.split('/').length);
    const indexes = new Set([...descriptions, ...sections.map(({ index }) => index)]);
    isDeeper = sections.some((section) => depthOf(section) > depth);
    for (const { key, language, plainAddress } of sections.filter((it) => !it.index && depthOf(it) === depth)) {
      const within = pages.filter((page) => page.language === language && keyOf(page).startsWith(`${key}/`));
      const wanted = spelledAddress(key, within) ?? plainAddress;
      const holder = claims.holderOf(wanted);
      const isMovable = typeof holder === 'object' && holder.language === language && !indexes.has(holder);
      if (isMovable && holder.address?.toLowerCase() === wanted.toLowerCase()) {
        indexes.add(holder);
        rename(holder, `${key}/_index`);
        continue;
      }
      let address = wanted;
      for (let number = 2; claims.claim(address, 'list'); number++)
        address = `${homeOf(language)}${key.replaceAll('/', '-')}-${number}/`;
      const draft = drafts.get(address.toLowerCase());
      if (draft) draft.address = undefined;
      if (address === plainAddress) continue;
      const data = { title: titleFromName(lastSegment(key)), ...(within.every(isDraft) && { draft: true }) };
      pages.push({
        file: NO_FILE,
        name: contentName(`${key}/_index`, '.md', language),
        address,
        language,
        data,
        convert: () => '',
      });
    }
  }
}

/** The start that most of a folder's addresses share, where it ends in the folder's own name. */
function spelledAddress(key: string, pages: readonly ImportedPage[]): string | undefined {
  const starts = pages.flatMap(({ address = '' }) => {
    const at = address.indexOf(`/${key}/`);
    return at === -1 ? [] : address.slice(0, at + key.length + 2);
  });
  return [...groupBy(starts, (start) => start)].find(([, same]) => same.length * 2 > pages.length)?.[0];
}
