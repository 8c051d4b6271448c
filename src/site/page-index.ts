import { lazy, memoizeWeakly } from '../base/lazy.js';
import type { Page, SiteModel } from './model.js';

/** A model's pages in every language, and ways to look them up. They hold for as long as the dev server keeps the model. */
export const indexOf = memoizeWeakly((model: SiteModel) => {
  const all: readonly Page[] = model.localizedSites.flatMap((localized) => localized.all);
  return {
    all,
    byPath: lazy(() => new Map(all.map((page) => [page.path, page]))),
    /** By the name of the file in the content. */
    byName: lazy(() => new Map(all.flatMap((page) => (page.entry ? [[page.entry.name, page] as const] : [])))),
    /** By `language:key`. */
    byKey: lazy(() => new Map(all.map((page) => [`${page.language.code}:${page.key}`, page]))),
    aliases: lazy(() => all.flatMap(({ entry }) => entry?.source.fields.aliases ?? [])),
    /** The site path of each file that is not a page, by its name. */
    attachments: lazy(() => new Map(model.attachments.map(({ name, sitePath }) => [name, sitePath]))),
  };
});
