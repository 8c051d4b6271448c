import { runsScript } from '../../base/html/urls.js';
import { isExternal } from '../../site/paths.js';
import type { ImportedPage, ImportedSite, Redirect } from '../model.js';
import { type Notes, quote } from '../notes.js';
import { isPublished } from '../pages.js';
import { typedAddress } from '../source/addresses.js';
import { getKey, removeKeys, setKey, textsOf } from '../source/values.js';
import { Claims, isValidAddress } from './claims.js';
import { CONFIG_FILE } from './config.js';

export interface Redirects {
  /** The config's `redirects`. */
  readonly config: Record<string, string>;
  /** The addresses of the redirects and of the pages' aliases. */
  readonly addresses: string[];
}

/** From `page/1/` under each of these lists, and under each old address that leads to one. */
export function firstPageRedirects(lists: readonly string[], redirects: readonly Redirect[]): Redirect[] {
  const isList = new Set<Redirect[1]>(lists);
  return [...lists.map((list): Redirect => [list, list]), ...redirects.filter(([, to]) => isList.has(to))]
    .filter(([from]) => from.endsWith('/'))
    .map(([from, to]) => [`${from}page/1/`, to]);
}

/** Leaves out of the aliases and redirects those that could not work. `inUse` are the addresses of pages, lists and files. */
export function chooseRedirects(site: ImportedSite, inUse: Iterable<string>, notes: Notes): Redirects {
  const claims = new Claims<string>();
  for (const address of inUse) claims.claim(address, address);
  const addresses: string[] = [];
  const take = (address: string): boolean => {
    const isFree = isValidAddress(address) && claims.claim(address, address) === undefined;
    if (isFree) addresses.push(address);
    return isFree;
  };
  /** Makes it a task, and gives true, where an address is lost only because another differs from it by case. */
  const noteOtherCase = (about: ImportedPage | string, address: string): boolean => {
    const holder = claims.holderOf(address);
    if (holder === address || holder?.toLowerCase() !== address.toLowerCase()) return false;
    notes.todo(
      about,
      `${quote(address)} is now ${quote(holder)}. Not every disk can hold both, so redirect it on your host.`,
    );
    return true;
  };

  for (const page of site.pages.filter((it) => isPublished(it, site.settings))) {
    const aliases = textsOf(getKey(page.data, 'aliases'));
    const kept = aliases.filter(
      (alias) => !isExternal(alias) && !alias.split('/').includes('..') && take(typedAddress(alias)),
    );
    if (kept.length === aliases.length) continue;
    if (kept.length === 0) removeKeys(page.data, 'aliases');
    else setKey(page.data, 'aliases', kept);
    for (const alias of aliases.filter((it) => !kept.includes(it) && typedAddress(it) !== page.address))
      if (!noteOtherCase(page, typedAddress(alias)))
        notes.changed(
          page,
          `The redirect from ${quote(alias)} was left out: that address is in use, or cannot be a file's name.`,
        );
  }

  const targetOf = (to: ImportedPage | string): string | undefined =>
    typeof to === 'string' ? to : isPublished(to, site.settings) ? to.name : undefined;
  const chosen = new Map<string, string>();
  const leadsTo = (address: string | undefined, end: string): boolean =>
    address !== undefined &&
    (typedAddress(address.replace(/[?#].*/, '')) === end || leadsTo(chosen.get(typedAddress(address)), end));
  for (const [from, to] of site.redirects) {
    const target = targetOf(to);
    // vsite's own lists have their further pages at such addresses.
    const isOfList =
      /\/page\/(?!1\/)\d+\/$/.test(from) && claims.holderOf(from.replace(/page\/\d+\/$/, '')) !== undefined;
    if (target !== undefined && !isOfList && !leadsTo(target, from) && !runsScript(target) && take(from))
      chosen.set(from, target);
    else noteOtherCase(CONFIG_FILE, from);
  }
  return { config: Object.fromEntries(chosen), addresses };
}
