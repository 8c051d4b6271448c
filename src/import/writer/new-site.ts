// Makes the files of the new site, in memory, from what a reader found.
import { ignore } from '../../base/diagnostics/diagnostic.js';
import { plainText } from '../../base/html/text.js';
import { pageFromValues } from '../../content/page-source.js';
import { lastSegment, splitDatePrefix } from '../../site/content-name.js';
import { now } from '../../site/visibility.js';
import { LinkRewriter } from '../links.js';
import { MACRO_FILE } from '../macros/library.js';
import { Parsed, textOfNode } from '../markdown/parsed.js';
import type { ImportedPage, ImportedSite, Settings } from '../model.js';
import { type Notes, quote } from '../notes.js';
import { homesOf, isPublished, keyOf, termListAddress, termListsOf } from '../pages.js';
import type { OptionalPackage } from '../project/own-release.js';
import { dateInAddress, readDate, strictDate } from '../source/dates.js';
import type { SourceFolder } from '../source/source-folder.js';
import { getKey, removeKeys, setKey, textOf } from '../source/values.js';
import { convertBodies } from './bodies.js';
import { configFilesOf } from './config.js';
import { chooseDefaults } from './defaults.js';
import { hideDraftsFolder } from './drafts.js';
import { type Contents, placeData, placeFiles } from './files.js';
import { frontMatterOf } from './front-matter.js';
import { choosePermalinks } from './permalinks.js';
import { placePages } from './placement.js';
import { chooseRedirects, firstPageRedirects } from './redirects.js';
import { sectionsOf } from './sections.js';
import { NavWriter } from './theme.js';

export interface NewSite {
  /** By path from the top of the new site. */
  readonly files: ReadonlyMap<string, Contents>;
  /** What the old site's features need. Their settings stay off, so that the site builds before they are installed. */
  readonly packages: readonly OptionalPackage[];
  /** The old addresses that must answer, by kind. */
  readonly addresses: Readonly<Record<'pages' | 'redirects' | 'files', readonly string[]>>;
}

export async function makeSite(
  site: ImportedSite,
  source: SourceFolder,
  onProgress: (done: number, total: number) => void,
): Promise<NewSite> {
  const { pages, settings } = site;
  const { notes } = source;
  for (const page of pages) {
    settleDate(page, settings.timeZone, notes);
    removeMarkup(page);
  }
  const published = pages.filter((page) => isPublished(page, settings));
  const oldAddresses = new Set(published.flatMap(({ address }) => address ?? []));

  for (const page of published) keepPublished(page, settings, notes);
  hideDraftsFolder(site);
  const descriptions = placePages(site, notes);
  for (const page of descriptions) moveToTermList(page, site);
  const defaults = chooseDefaults(site);
  const sections = sectionsOf(pages.filter((page) => !descriptions.has(page)));
  const permalinks = choosePermalinks(sections);
  const placed = placeFiles(site, sections, notes);
  const fileAddresses = placed.flatMap((file) => (file.isPublished ? file.address! : []));
  const visible = new Set(pages.filter((page) => isPublished(page, settings)));
  // A draft gets its address once it is published, and in the dev server.
  const inUse = [...pages, ...sections, ...termListsOf(pages, settings)].flatMap(({ address }) => address ?? []);
  if (site.hasFirstPages)
    site.redirects.push(...firstPageRedirects(listsOf(site, [...visible], descriptions), site.redirects));
  const redirects = chooseRedirects(site, [...inUse, ...homesOf(settings), ...fileAddresses], notes);

  const hiddenFirst = pages.toSorted((a, b) => Number(visible.has(a)) - Number(visible.has(b)));
  const links = new LinkRewriter(site, [
    ...placed,
    ...hiddenFirst.map(({ file, address, name }) => ({ source: file.source, address, name })),
  ]);
  const { bodies, needs, hasMath } = await convertBodies(site, links, notes, onProgress);
  const files = new Map<string, Contents>(placed.map(({ path, contents }) => [path, contents]));
  const lists = new Set([...descriptions, ...sections.map(({ index }) => index)]);
  for (const [page, body] of bodies) {
    if (body.trim() === '' && visible.has(page) && !lists.has(page) && page.data.layout === undefined)
      notes.todo(page, 'This page has no text. If a template of the old site filled it, write its text or a layout.');
    // Without front matter, a body that starts with a rule or a brace would be read as that.
    const head = frontMatterOf(page, settings, notes) || (/^\s*(?:---|\+\+\+|\{)/.test(body) ? '---\n---\n' : '');
    files.set(`content/${page.name}`, savedAsBefore(head + body, page, source));
  }

  for (const [path, contents] of placeData(site, source)) files.set(path, contents);
  const macros = needs.macros.toFile();
  if (macros !== undefined) files.set(MACRO_FILE, macros);
  const parts = { permalinks, defaults, redirects: redirects.config, needs, hasMath, nav: new NavWriter(site, links) };
  for (const [name, text] of configFilesOf(site, parts, notes)) files.set(name, text);
  return {
    files,
    packages: [...(settings.hasSearch ? ['pagefind' as const] : []), ...(needs.mermaid ? ['mermaid' as const] : [])],
    addresses: {
      pages: [...oldAddresses],
      redirects: redirects.addresses.filter((it) => !oldAddresses.has(it)),
      files: fileAddresses,
    },
  };
}

/** The addresses of the lists that the new site publishes. */
function listsOf({ settings }: ImportedSite, visible: ImportedPage[], descriptions: Set<ImportedPage>): string[] {
  const sections = sectionsOf(visible.filter((page) => !descriptions.has(page)));
  return [...sections, ...termListsOf(visible, settings)].map(({ address }) => address);
}

/** Writes the page's date into its front matter, unless vsite finds the same one there or in its name. */
function settleDate(page: ImportedPage, timeZone: string, notes: Notes): void {
  const written = getKey(page.data, 'date');
  page.date ??= readDate(written, timeZone) ?? dateInAddress(page.address ?? '', timeZone);
  const { date } = page;
  const found = strictDate(textOf(written) ?? splitDatePrefix(lastSegment(keyOf(page))).date, timeZone);
  if (date === undefined || found?.time === date.time) return;
  setKey(page.data, 'date', String(date));
  if (textOf(written) !== undefined && found === undefined)
    notes.changed(
      page,
      `The date ${quote(String(written))} cannot be read as it stands, and is now ${String(date)}.`,
      String(date),
    );
}

/** A key such as `private: true` hides a page in vsite, and did not in the old site. */
function keepPublished(page: ImportedPage, settings: Settings, notes: Notes): void {
  const { restrictions } = pageFromValues(page.data, '', page.name, settings, ignore).fields;
  for (const { key, effect, until, since = 0 } of restrictions) {
    if (effect !== 'hidden' || since > now() || (until !== undefined && (until <= now() || !settings.hidesFuture)))
      continue;
    page.data[`old_${key}`] = page.data[key];
    removeKeys(page.data, key);
    notes.todo(
      page,
      `The old site published this page. ${quote(key)} would hide it here, so the key is now named ${quote(`old_${key}`)}.`,
    );
  }
}

/** Many themes read these keys as Markdown or HTML. In vsite they are plain text. */
function removeMarkup({ data }: ImportedPage): void {
  for (const key of ['description', 'summary']) {
    const text = textOf(getKey(data, key));
    if (text !== undefined && /\*\*\S|\]\(|<\/\w+>/.test(text))
      setKey(
        data,
        key,
        new Parsed(text)
          .root()
          .children.map((node) => (node.type === 'html' ? plainText(node.value) : textOfNode(node)))
          .join(' ')
          .replace(/\s+/g, ' '),
      );
  }
}

/** The text of a taxonomy or a term is published with its list, wherever that is. */
function moveToTermList(page: ImportedPage, { redirects }: ImportedSite): void {
  const [taxonomy = '', term] = keyOf(page).split('/');
  const address = termListAddress(page.language, taxonomy, term);
  if (page.address !== undefined) redirects.push([page.address, address]);
  page.address = address;
}

/** A UTF-8 file keeps its byte order mark and its CRLF line ends, so that what did not change shows no difference. */
function savedAsBefore(text: string, { file }: ImportedPage, source: SourceFolder): string {
  const old = (file.source === '' ? undefined : source.bytes(file.source)?.toString()) ?? '';
  const hasCrlf = old.includes('\r\n') && !/(?<!\r)\n/.test(old);
  return (old.startsWith('\uFEFF') ? '\uFEFF' : '') + (hasCrlf ? text.replaceAll('\n', '\r\n') : text);
}
