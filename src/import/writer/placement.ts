// Settles each page's address and name, so that no two things want the same one.
import { posix } from 'node:path';
import { slugify, titleFromName } from '../../site/slug.js';
import { lastSegment } from '../../site/content-name.js';
import { groupBy } from '../../util/group-by.js';
import type { ImportedPage, ImportedSite } from '../model.js';
import { type Notes, quote } from '../notes.js';
import { contentName, homeOf, isDraft, isIndex, isPublished, keyOf, rename, termListsOf } from '../pages.js';
import { NO_FILE } from '../source/page-file.js';
import { removeKeys, setKey } from '../source/values.js';
import { Claims, isValidAddress } from './claims.js';
import { foldersAbove, type Section, sectionsOf } from './sections.js';

/** Gives the pages that are the text of a taxonomy or a term. vsite decides their addresses. */
export function placePages(site: ImportedSite, notes: Notes): Set<ImportedPage> {
  settleAddresses(site, notes);
  for (const page of site.pages) {
    // vsite skips such names in content/.
    page.name = page.name.replace(/(?<=^|\/)\./g, 'dot-').normalize('NFC');
    if (page.address === homeOf(page.language)) {
      if (keyOf(page) !== '') rename(page, 'index');
    } else if (keyOf(page) === '') moveHome(page, site);
  }
  const descriptions = placeInTaxonomies(site);
  makeNamesUnique(site.pages);
  keepDraftsApart(site);
  placeIndexes(site, descriptions);
  return descriptions;
}

/** vsite's home page is always at the top. */
function moveHome(page: ImportedPage, { pages, redirects }: ImportedSite): void {
  const home = homeOf(page.language);
  if (page.address === undefined || pages.some(({ address }) => address === home)) return rename(page, 'home');
  redirects.push([page.address, home]);
  page.address = home;
}

function settleAddresses({ pages, settings }: ImportedSite, notes: Notes): void {
  const claims = new Claims<ImportedPage>();
  const published = pages.filter((page) => isPublished(page, settings));
  const hidden = pages.filter((page) => !isPublished(page, settings));
  for (const page of [...published.toReversed(), ...hidden]) {
    const { address } = page;
    if (address === undefined) continue;
    if (!isValidAddress(address)) {
      page.address = address
        .split('/')
        .map((segment) => (isValidAddress(`/${segment}`) ? segment : slugify(segment)))
        .join('/');
      notes.todo(
        page,
        `Not every system can store the address ${quote(address)}, so the page is now at ${quote(page.address)}. Add a redirect on your host.`,
      );
    }
    const holder = claims.claim(page.address!, page);
    if (holder === undefined) continue;
    const isSame = holder.address === page.address;
    // Where a file's name is in the way of a folder, no number helps, so the address loses its folders.
    const stem = (
      isSame || holder.address?.toLowerCase() === page.address!.toLowerCase()
        ? page.address!
        : page.address!.replace(/(?<=.)\/(?=.)/g, '-')
    ).replace(/^\/$/, '/home/');
    for (let number = 2; claims.claim(page.address!, page); number++)
      page.address = stem.replace(/(?:\/|\.html?)?$/, `-${number}$&`);
    if (!published.includes(page)) continue;
    if (isSame) setKey(page.data, 'draft', true);
    const other = quote(holder.file.source);
    const message = isSame
      ? `${other} has the same address, ${quote(address)}, and took its place in the old site. This page is now a draft.`
      : `Its address ${quote(address)} and that of ${other} cannot both exist on every disk. It is now at ${quote(page.address!)}.`;
    notes.todo(page, message);
  }
}

/** A page at the address of a term's list becomes that list's text. Any other page must leave the taxonomy's folder. */
function placeInTaxonomies(site: ImportedSite): Set<ImportedPage> {
  const lists = termListsOf(site.pages, site.settings);
  const byAddress = new Map(lists.map((list) => [list.address, list]));
  const used = new Set(lists.map(({ taxonomy }) => taxonomy));
  const descriptions = new Set<ImportedPage>();
  for (const page of site.pages) {
    const list = byAddress.get(page.address ?? '');
    const [top = '', ...rest] = keyOf(page).split('/');
    if (list) rename(page, posix.join(list.taxonomy, list.term === undefined ? '' : slugify(list.term), '_index'));
    else if (!used.has(top)) continue;
    if (list || (lastSegment(page.name).startsWith('_index.') && rest.length <= 1)) descriptions.add(page);
    else rename(page, [top, ...rest, 'page'].join('-'));
  }
  return descriptions;
}

function makeNamesUnique(pages: readonly ImportedPage[]): void {
  const identityOf = (page: ImportedPage): string => `${page.language} ${keyOf(page).toLowerCase()}`;
  const taken = new Set(pages.map(identityOf));
  for (const rivals of groupBy(pages, identityOf).values()) {
    for (const page of rivals.toSorted((a, b) => Number(isDraft(a)) - Number(isDraft(b))).slice(1)) {
      const key = keyOf(page) || 'home';
      for (let number = 2; taken.has(identityOf(page)); number++) rename(page, `${key}-${number}`);
      taken.add(identityOf(page));
    }
  }
}

/** In vsite a draft index hides its whole folder. */
function keepDraftsApart({ pages }: ImportedSite): void {
  const visible = pages.filter((page) => !isDraft(page));
  const inUse = new Set(visible.flatMap((page) => foldersAbove(keyOf(page)).map((key) => `${page.language} ${key}`)));
  for (const page of pages.filter(isDraft)) {
    if (isIndex(page) && inUse.has(`${page.language} ${keyOf(page)}`)) rename(page, `${keyOf(page)}/index-draft`);
  }
}

/**
 * vsite makes a list for each folder. A page that has that list's address becomes the folder's index. A folder whose pages
 * spell its name in another way, such as `/Guide/`, gets an index that says so.
 */
function placeIndexes({ pages }: ImportedSite, descriptions: ReadonlySet<ImportedPage>): void {
  const byAddress = new Map(pages.map((page) => [page.address?.toLowerCase(), page]));
  const homes = new Set(pages.map(({ language }) => homeOf(language).toLowerCase()));
  const done = new Set<string>();
  const idOf = ({ language, key }: Section): string => `${language} ${key}`;
  for (let depth = 1, isDeeper = true; isDeeper; depth++) {
    const sections = sectionsOf(pages.filter((page) => !descriptions.has(page)));
    isDeeper = sections.some(({ key }) => key.split('/').length > depth);
    for (const section of sections) {
      const { key, language, index, plainAddress } = section;
      if (key === '' || index || key.split('/').length > depth || done.has(idOf(section))) continue;
      done.add(idOf(section));
      const within = pages.filter((page) => page.language === language && keyOf(page).startsWith(`${key}/`));
      const address = spelledAddress(key, within) ?? plainAddress;
      const holder = byAddress.get(address.toLowerCase());
      const isTaken = homes.has(address.toLowerCase()) || (holder !== undefined && !isDraft(holder));
      if (holder && isDraft(holder)) holder.address = undefined;
      if (isTaken && holder && holder.language === language && keyOf(holder) !== '' && !descriptions.has(holder)) {
        rename(holder, `${key}/_index`);
      } else if (isTaken || address !== plainAddress) {
        const name = contentName(`${key}/_index`, '.md', language);
        const data = { title: titleFromName(lastSegment(key)), ...(within.every(isDraft) && { draft: true }) };
        const own = isTaken ? address.replace(/\/$/, '-list/') : address;
        pages.push({ file: NO_FILE, name, address: own, language, data, convert: () => '' });
      }
    }
  }
  for (const page of descriptions) removeKeys(page.data, 'permalink', 'slug');
}

/** The start that most of a folder's addresses share, where it ends in the folder's own name. */
function spelledAddress(key: string, pages: readonly ImportedPage[]): string | undefined {
  const starts = pages.flatMap(({ address = '' }) => {
    const at = address.indexOf(`/${key}/`);
    return at === -1 ? [] : address.slice(0, at + key.length + 2);
  });
  return [...groupBy(starts, (start) => start)].find(([, same]) => same.length * 2 > pages.length)?.[0];
}
