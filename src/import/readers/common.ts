// Rules that several generators share.
import { posix } from 'node:path';
import type { List, Nodes } from 'mdast';
import { decodePath, isExternal } from '../../site/paths.js';
import { textOfNode } from '../markdown/parsed.js';
import type { ImportedFile, ImportedSite, NavItem, PageFile } from '../model.js';
import { addressOf } from '../source/addresses.js';
import type { SourceFolder } from '../source/source-folder.js';
import { getKey, isYes, removeKeys, type Table } from '../source/values.js';

/** The files of a folder that is published as it is. */
export function staticFiles(source: SourceFolder, folder: string, under = ''): ImportedFile[] {
  return source.list(folder).map((name) => ({ source: posix.join(folder, name), address: addressOf(under, name) }));
}

export function dataFiles(source: SourceFolder, folder: string): Map<string, string> {
  return new Map(source.list(folder).map((name) => [name, posix.join(folder, name)]));
}

/** A copy of the front matter for a generator to which `draft` and `layout` mean nothing that vsite should act on. */
export function inertFrontMatter(file: PageFile, source: SourceFolder): Table {
  const data = { ...file.data };
  if (isYes(getKey(data, 'draft'))) {
    source.notes.changed(file.source, 'The old site published this page in spite of `draft`, so that key was removed.');
    removeKeys(data, 'draft');
  }
  removeKeys(data, 'layout');
  return data;
}

/** Lines such as `Title: Kilns` at the top of a file, without fences. */
export function withMultiMarkdownMeta(file: PageFile): PageFile {
  const [block] =
    /^(?:title|summary|description|authors?|date|tags|keywords):.*\n(?:(?:[\w-]+:| {4}).*\n)*(?=\n)/i.exec(file.body) ??
    [];
  if (file.hasFrontMatter || block === undefined) return file;
  const entries = Array.from(block.matchAll(/^([\w-]+):(.*(?:\n {4}.*)*)/gm), ([, key, value]) => [
    key!.toLowerCase(),
    value!.trim().replace(/\s+/g, ' '),
  ]);
  return { ...file, data: Object.fromEntries(entries) as Table, body: file.body.slice(block.length) };
}

/** A nested list of links, as in mdBook's `SUMMARY.md`. `resolve` gets the decoded path of each link within the site. */
export function navOfList(list: List, resolve: (path: string, title: string) => NavItem): NavItem[] {
  return list.children.flatMap(({ children: [first, ...rest] }) => {
    if (first === undefined) return [];
    const item = navOfLink(first, resolve);
    const children = rest.flatMap((node) => (node.type === 'list' ? navOfList(node, resolve) : []));
    return children.length === 0 ? item : { ...item, children: [...(item.children ?? []), ...children] };
  });
}

export function navOfLink(node: Nodes, resolve: (path: string, title: string) => NavItem): NavItem {
  const candidates: Nodes[] = [node, ...('children' in node ? node.children : [])];
  const link = candidates.find((it) => it.type === 'link');
  const title = textOfNode(link ?? node)
    .replace(/\s+/g, ' ')
    .trim();
  if (link === undefined || link.url === '') return { title };
  return isExternal(link.url) ? { title, target: link.url } : resolve(decodePath(link.url), title);
}

/** The link to the repository, for the main menu. */
export function repositoryItem(url: string | undefined): NavItem[] {
  if (url === undefined || !URL.canParse(url)) return [];
  const { hostname } = new URL(url);
  return [
    { title: hostname === 'github.com' ? 'GitHub' : hostname === 'gitlab.com' ? 'GitLab' : 'Source', target: url },
  ];
}

/** Whether the text before an offset starts the URL of a link or a picture. */
export function startsUrl(text: string, offset: number): boolean {
  return /(?:\]\( *<?|\]: *<?|\b(?:href|src|poster)=["']?)$/.test(text.slice(Math.max(0, offset - 12), offset));
}

/** How deep one included file may include others. Beyond it, they include each other. */
export const DEEPEST_INCLUDE = 10;

/** The config's `editUrl`, from a URL that leads into a branch of the old repository. */
export function editUrlOf(url: string | undefined, source: SourceFolder, configFile: string): string | undefined {
  const [, repository, branch] = /^(https?:.+?)\/(?:edit|blob|tree)\/([^/]+)/.exec(url ?? '') ?? [];
  if (repository === undefined) return undefined;
  source.notes.changed(configFile, '`params.editUrl` expects the new site at the top of the same repository.');
  return `${repository}/edit/${branch}/`;
}

export type Reader = (source: SourceFolder) => ImportedSite;
