import { lastSegment, parentKey } from '../../site/content-name.js';
import { slugOf } from '../../site/page-path.js';
import { folderOf } from '../../site/paths.js';
import type { ImportedPage } from '../model.js';
import { homeOf, isIndex, keyOf } from '../pages.js';

/** A section that vsite will make of the new `content/`, in one language. The home page is one too. */
export interface Section {
  readonly key: string;
  readonly language: string | undefined;
  readonly parent: Section | undefined;
  readonly index: ImportedPage | undefined;
  /** The section's address if nothing moves it. */
  readonly plainAddress: string;
  readonly address: string;
  /** The section's own pages, without the index. */
  readonly pages: ImportedPage[];
}

/** The folders above a key, the nearest first. The top folder is not among them. */
export function foldersAbove(key: string): string[] {
  return parentKey(key) === '' ? [] : [parentKey(key), ...foldersAbove(parentKey(key))];
}

/** By the rules of `site/tree.ts`. Each section comes before those within it. */
export function sectionsOf(pages: readonly ImportedPage[]): Section[] {
  return [...new Set([undefined, ...pages.map(({ language }) => language)])].flatMap((language) => {
    const own = pages.filter((page) => page.language === language);
    const byKey = new Map(own.map((page) => [keyOf(page), page]));
    const keys = new Set(['', ...own.flatMap((page) => foldersAbove(keyOf(page)))]);
    for (const page of own) if (isIndex(page) && lastSegment(page.name).startsWith('_')) keys.add(keyOf(page));

    const sections = new Map<string, Section>();
    for (const key of [...keys].sort()) {
      const parent = key === '' ? undefined : sections.get(parentKey(key));
      const plainAddress = parent ? `${folderOf(parent.address)}${slugOf(key)}/` : homeOf(language);
      const index = byKey.get(key);
      const address = (parent && index?.address) ?? plainAddress;
      sections.set(key, { key, language, parent, index, plainAddress, address, pages: [] });
    }
    for (const [key, page] of byKey) if (!keys.has(key)) sections.get(parentKey(key))!.pages.push(page);
    return [...sections.values()];
  });
}
