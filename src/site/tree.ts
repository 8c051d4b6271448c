import type { Report } from '../base/diagnostics/diagnostic.js';
import { attempt } from '../base/diagnostics/fault.js';
import type { Config, Language } from '../config/config.js';
import { EXTENSION, isHostFile } from '../content/file-templates.js';
import { lastSegment, parentKey, splitDatePrefix } from './content-name.js';
import { fillLists } from './lists.js';
import { draftPage, type Entry, type PageDraft, type PageKind } from './model.js';
import { chosenPath, NOT_FOUND_KEY, plainPath } from './page-path.js';
import { titleFromName } from './slug.js';

/** Turns one language's entries into the home page, sections and pages. The home page comes first. */
export function buildTree(entries: readonly Entry[], language: Language, config: Config, report: Report): PageDraft[] {
  const { indexes, leaves } = sortIntoFolders(entries);
  const sections = new Map<string, PageDraft>();
  const all: PageDraft[] = [];

  function add(kind: PageKind, key: string, entry: Entry | undefined): PageDraft {
    const parent = kind === 'home' ? undefined : sectionAt(parentKey(key));
    const path = plainPath({ kind, key, parent, language });
    const page = draftPage({ kind, key, language, path, entry, parent }, () =>
      parent ? titleFromName(splitDatePrefix(lastSegment(key)).rest) : (language.title ?? config.title),
    );
    if (kind === 'page' && key === NOT_FOUND_KEY) page.listed = false;
    if (!entry?.failure) page.path = attempt(report, () => chosenPath(page, config)) ?? path;
    all.push(page);
    return page;
  }

  function sectionAt(key: string): PageDraft {
    let section = sections.get(key);
    if (!section) {
      section = add(key === '' ? 'home' : 'section', key, indexes.get(key));
      sections.set(key, section);
    }
    return section;
  }

  for (const key of indexes.keys()) sectionAt(key);
  for (const entry of leaves) {
    if (makesFile(entry)) addFile(entry);
    else add('page', entry.key, entry);
  }
  fillLists(all);
  return all;

  /** A file does not make its folder a section, so its parent is the nearest section above. */
  function addFile(entry: Entry): void {
    let folder = parentKey(entry.key);
    while (!sections.has(folder)) folder = parentKey(folder);
    const parent = sections.get(folder)!;
    const path = parent.path + entry.key.slice(folder === '' ? 0 : folder.length + 1);
    const page = draftPage({ kind: 'file', key: entry.key, language, path, entry, parent }, () => lastSegment(path));
    page.path = attempt(report, () => chosenPath(page, config)) ?? path;
    all.push(page);
  }
}

/** Eleventy's users write `feed.vm` with `permalink: /feed.json`, and mean a file too. */
function makesFile({ makesFile, format, source }: Entry): boolean {
  const { permalink = '' } = source.fields;
  const namesFile = EXTENSION.test(permalink) || isHostFile(permalink.replace(/^\//, ''));
  return makesFile || (format === 'vtl' && namesFile && !/\.html?$|\/$/i.test(permalink));
}

/** Finds the sections, each with its own entry if it has one: `a/index.md`, `a/_index.md` or `a.md` beside `a/`. */
function sortIntoFolders(entries: readonly Entry[]): { indexes: Map<string, Entry | undefined>; leaves: Entry[] } {
  const indexes = new Map<string, Entry | undefined>([['', undefined]]);
  for (const entry of entries) {
    if (makesFile(entry)) continue;
    const innermost = entry.index === '_index' ? entry.key : parentKey(entry.key);
    for (let folder = innermost; !indexes.has(folder); folder = parentKey(folder)) indexes.set(folder, undefined);
  }
  const leaves: Entry[] = [];
  for (const entry of entries) {
    if (!indexes.has(entry.key) || makesFile(entry)) {
      leaves.push(entry);
      continue;
    }
    // Of two entries for one folder, the other becomes a page. If it has the same URL, the routes report both.
    const conflicting = indexes.get(entry.key);
    const wins = !conflicting || (!conflicting.index && entry.index);
    if (wins) indexes.set(entry.key, entry);
    if (conflicting) leaves.push(wins ? conflicting : entry);
  }
  return { indexes, leaves };
}
