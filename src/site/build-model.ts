import { ignore, type Report } from '../base/diagnostics/diagnostic.js';
import { lazy } from '../base/lazy.js';
import type { Config, Language } from '../config/config.js';
import { isSetAside } from '../content/file-templates.js';
import type { SourceFile } from '../content/files.js';
import { parentKey } from './content-name.js';
import { type Attachment, type Entry, isPost, type LocalizedSite, type Page, type SiteModel } from './model.js';
import { compareInList } from './order.js';
import { folderOf } from './paths.js';
import { checkSectionKeys } from './section-keys.js';
import { buildTaxonomy, findDescriptions } from './taxonomies.js';
import { buildTree } from './tree.js';
import { warnOfUnlistedLanguages } from './unlisted-languages.js';
import { isLeftOut } from './visibility.js';

/** What `content/` holds, with the pages made from data. */
export interface Content {
  readonly entries: readonly Entry[];
  /** The files that are not pages. */
  readonly files: readonly SourceFile[];
  /** The folders of hidden pages, in lower case. */
  readonly hiddenFolders: ReadonlySet<string>;
}

export function buildModel(content: Content, config: Config, options: { drafts: boolean }, report: Report): SiteModel {
  const sitesOf = (entries: readonly Entry[], toSite: Report): LocalizedSite[] =>
    config.languages.map((language) =>
      buildLocalizedSite(
        entries.filter((entry) => entry.language === language.code),
        language,
        config,
        toSite,
      ),
    );
  const shown = content.entries.filter((entry) => !isLeftOut(entry, options));
  const hidden = new Map(
    content.entries.flatMap((entry) => (isLeftOut(entry, options) ? [[entry.name, entry] as const] : [])),
  );
  const localizedSites = sitesOf(shown, report);
  warnOfUnlistedLanguages(shown, localizedSites, report);
  checkSectionKeys(content.entries, config, report);
  const hiddenPages = lazy(() => {
    const published = new Set(localizedSites.flatMap(({ all }) => all.map(({ path }) => path)));
    const pages = hidden.size === 0 ? [] : sitesOf(content.entries, ignore).flatMap(({ all }) => all);
    return new Map(pages.filter(({ path }) => !published.has(path)).map((page) => [page.path, page]));
  });
  const hiddenFolders = options.drafts ? new Set<string>() : content.hiddenFolders;
  return {
    localizedSites,
    attachments: placeAttachments(content.files, localizedSites, hiddenFolders),
    hidden,
    hiddenPages,
  };
}

function buildLocalizedSite(
  entries: readonly Entry[],
  language: Language,
  config: Config,
  report: Report,
): LocalizedSite {
  const descriptions = findDescriptions(entries, config.taxonomies);
  const inTree = entries.filter((entry) => !descriptions.includes(entry));
  const tree = buildTree(inTree, language, config, report);
  const home = tree[0]!;
  const listed = tree.filter((page) => page.listed).sort(compareInList);

  const taxonomies: Record<string, readonly Page[]> = {};
  let all: Page[] = tree;
  for (const name of config.taxonomies) {
    const taxonomy = buildTaxonomy(name, listed, home, descriptions);
    taxonomies[name] = taxonomy?.pages ?? [];
    if (taxonomy) all = [...all, taxonomy, ...taxonomy.pages];
  }
  const pages = listed.filter((page) => page.kind === 'page' || isPost(page));
  return { language, home, pages, taxonomies, all };
}

/** A file follows the nearest page or section above it, wherever that is published. */
function placeAttachments(
  files: readonly SourceFile[],
  localizedSites: readonly LocalizedSite[],
  hiddenFolders: ReadonlySet<string>,
): Attachment[] {
  if (files.length === 0) return [];
  const owners = new Map(
    localizedSites.toReversed().flatMap(({ all }) => all.map((page) => [page.key, page] as const)),
  );
  return files.map((file) => {
    const name = file.name.normalize('NFC');
    let key = parentKey(name);
    while (!owners.has(key)) key = parentKey(key);
    const owner = owners.get(key)!;
    const nameInOwner = name.slice(key === '' ? 0 : key.length + 1);
    const isPrivate = isSetAside(name) || isInHiddenFolder(name);
    const isOfPage = owner.kind === 'page' || isPost(owner);
    return {
      path: file.path,
      name,
      ownerKey: key,
      nameInOwner,
      sitePath: folderOf(owner.path) + nameInOwner,
      isPrivate,
      isOfPage,
    };
  });

  /** The nearest folder that has a published page of its own, or is hidden, decides. */
  function isInHiddenFolder(name: string): boolean {
    const folder = parentKey(name);
    if (hiddenFolders.size === 0 || owners.get(folder)?.entry) return false;
    return hiddenFolders.has(folder.toLowerCase()) || (folder !== '' && isInHiddenFolder(folder));
  }
}
