// Settles each page's address and name, so that no two things want the same one.
import { posix } from 'node:path';
import { groupBy } from '../../base/collections.js';
import { lastSegment } from '../../site/content-name.js';
import { slugify } from '../../site/slug.js';
import type { ImportedPage, ImportedSite } from '../model.js';
import { type Notes, quote } from '../notes.js';
import { homeOf, isDraft, isPublished, keyOf, rename, termListAddress, termListsOf } from '../pages.js';
import { removeKeys, setKey } from '../source/values.js';
import { Claims, isValidAddress } from './claims.js';
import { placeIndexes } from './indexes.js';
import { foldersAbove } from './sections.js';

/** Gives the pages that are the text of a taxonomy or a term. vsite decides their addresses. */
export function placePages(site: ImportedSite, notes: Notes): Set<ImportedPage> {
  for (const page of site.pages) moveUnderHome(page, site, notes);
  settleAddresses(site, notes);
  for (const page of site.pages) {
    // vsite skips names that start with a dot or an underscore, and Windows cannot store some signs.
    page.name = page.name
      .replace(/(?<=^|\/)\./g, 'dot-')
      .replace(/(?<=^|\/)_(?!index\.)/g, 'u_')
      .replace(/[\\<>:"|?*]/g, '-')
      .normalize('NFC');
    if (page.address === homeOf(page.language)) {
      if (keyOf(page) !== '') rename(page, 'index');
    } else if (keyOf(page) === '') moveHome(page, site);
  }
  const descriptions = placeInTaxonomies(site);
  makeNamesUnique(site.pages);
  keepDraftsApart(site);
  placeIndexes(site, descriptions);
  for (const page of descriptions) removeKeys(page.data, 'permalink', 'slug');
  return descriptions;
}

/** In vsite all pages of a further language are in that language's folder. */
function moveUnderHome(page: ImportedPage, { redirects }: ImportedSite, notes: Notes): void {
  const { address, language } = page;
  if (address === undefined || address.startsWith(homeOf(language))) return;
  const ownFolder = new RegExp(`^/${language!.replaceAll('-', '[-_]')}/`, 'i');
  page.address = homeOf(language) + address.replace(ownFolder, '/').slice(1);
  redirects.push([address, page.address]);
  notes.changed(page, `This translation moved into ${quote(homeOf(language))}. Its old address redirects to it.`);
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
  const used = new Set(lists.map(({ language, taxonomy }) => `${language} ${taxonomy}`));
  const descriptions = new Set<ImportedPage>();
  for (const page of site.pages) {
    const list = byAddress.get(page.address ?? '');
    const [top = '', ...rest] = keyOf(page).split('/');
    if (list) rename(page, posix.join(list.taxonomy, list.term === undefined ? '' : slugify(list.term), '_index'));
    else if (!used.has(`${page.language} ${top}`)) continue;
    // vsite publishes the text of a term only where some page has that term.
    const describes =
      lastSegment(page.name).startsWith('_index.') &&
      rest.length <= 1 &&
      byAddress.has(termListAddress(page.language, top, rest[0]));
    if (list || describes) descriptions.add(page);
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

/** In vsite a draft index hides its whole folder. A folder with published pages needs a list that is published too. */
function keepDraftsApart({ pages }: ImportedSite): void {
  const visible = pages.filter((page) => !isDraft(page));
  const inUse = new Set(visible.flatMap((page) => foldersAbove(keyOf(page)).map((key) => `${page.language} ${key}`)));
  for (const page of pages.filter(isDraft)) {
    if (inUse.has(`${page.language} ${keyOf(page)}`)) rename(page, `${keyOf(page)}/index-draft`);
  }
}
