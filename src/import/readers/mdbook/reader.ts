import { posix } from 'node:path';
import { spanOf } from '../../../content/markdown/syntax-tree.js';
import { isExternal } from '../../../site/paths.js';
import { alert, blockAt, call } from '../../markdown/forms.js';
import { convertMath } from '../../markdown/math.js';
import { Parsed, spanOfMatch, textOfNode, titleOf } from '../../markdown/parsed.js';
import type { Conversion, ImportedPage, ImportedSite, NavItem, Redirect } from '../../model.js';
import {
  addressOf,
  basePathOf,
  folderOfName,
  languageTag,
  stemOf,
  typedAddress,
  underBase,
} from '../../source/addresses.js';
import { readPageFile } from '../../source/page-file.js';
import type { SourceFolder } from '../../source/source-folder.js';
import { dig, isNo, isYes, type Table, tableOf, textOf, textsOf } from '../../source/values.js';
import { editUrlOf, navOfLink, navOfList, repositoryItem } from '../common.js';
import { expandDirectives, visibleCode } from './directives.js';

const KNOWN_PREPROCESSORS = /^(?:links|index|admonish|alerts|mermaid|katex|toc)$/;

export function read(source: SourceFolder): ImportedSite {
  const config = source.settings('book.toml');
  const book = tableOf(config.book);
  const html = tableOf(dig(config, 'output', 'html'));
  const root = posix.join(textOf(book.src) ?? 'src', '.');
  const names = source.list(root);
  const pages = new Map<string, ImportedPage>();
  const hasMath = isYes(html['mathjax-support']) || dig(config, 'preprocessor', 'katex') !== undefined;

  function addPage(name: string, title: string | undefined, data: Table = {}): ImportedPage | undefined {
    const known = pages.get(name);
    const file = known ? undefined : readPageFile(source, posix.join(root, name), []);
    if (file === undefined) return known;
    const convert = (conversion: Conversion): string => {
      const body = convertBoxes(expandDirectives(file.body, file.source, source, conversion));
      return hasMath ? convertMath(body, conversion) : body;
    };
    const stem = stemOf(name).replace(/(?<=^|\/)readme$/i, 'index');
    const own = title !== undefined && titleOf(file.body) === undefined ? { title, ...data } : data;
    const page = { file, name: `${stem}.md`, address: addressOf(`${stem}.html`), data: own, convert };
    pages.set(name, page);
    return page;
  }

  const sidebar = readSummary(source.text(`${root}/SUMMARY.md`) ?? '', (path, title) => ({
    title,
    target: addPage(posix.normalize(path.replace(/#.*/, '')), title),
  }));
  addPage(textOf(html['input-404']) || '404.md', undefined);
  const included = [...pages.values()].flatMap(({ file }) => file.body.match(/\{\{\s*#\w*include [^}]*/g) ?? []).join();
  for (const name of names.filter(
    (it) => it.endsWith('.md') && it !== 'SUMMARY.md' && !pages.has(it) && !included.includes(posix.basename(it)),
  )) {
    const page = addPage(name, undefined, { draft: true });
    if (page) source.notes.changed(page, 'It is not in SUMMARY.md, so it was not published. It is now a draft.');
  }

  const domain = textOf(html.cname);
  const basePath = basePathOf(textOf(html['site-url']));
  const url = domain !== undefined ? `https://${domain}${basePath}` : textOf(html['site-url']);
  const redirects = Object.entries(tableOf(html.redirect)).flatMap(([from, to]): Redirect[] => {
    const target = textOf(to);
    if (from.includes('#'))
      source.notes.todo('book.toml', 'Redirects from an anchor within a page are not carried over.');
    if (target === undefined || from.includes('#')) return [];
    const within = target.startsWith('/')
      ? (underBase(target, basePath) ?? target)
      : posix.join('/', folderOfName(from), target);
    return [[typedAddress(from), isExternal(target) ? target : within.replace(/\/index\.html(?=#|$)/, '/')]];
  });

  source.noteLeftBehind(
    [textOf(html.theme) ?? 'theme', ...textsOf(html['additional-css']), ...textsOf(html['additional-js'])],
    'the bundled theme takes its place.',
  );
  source.noteUnknownPlugins('book.toml', Object.keys(tableOf(config.preprocessor)), KNOWN_PREPROCESSORS);
  const repository = textOf(html['git-repository-url']);
  const files = names
    .filter((name) => !name.endsWith('.md'))
    .map((name) => ({ source: `${root}/${name}`, address: addressOf(name), name }));
  return {
    settings: {
      title: textOf(book.title),
      description: textOf(book.description),
      url,
      language: languageTag(textOf(book.language)),
      timeZone: 'UTC',
      taxonomies: ['tags', 'categories'],
      feeds: {},
      hasSearch: !isNo(dig(html, 'search', 'enable')),
      isManual: true,
      sidebar,
      nav: repositoryItem(repository),
      params: { editUrl: editUrlOf(textOf(html['edit-url-template']), source, 'book.toml') },
    },
    dialect: {
      headingId: (text) =>
        text
          .toLowerCase()
          .replace(/\s/g, '-')
          .replace(/[^\p{Alphabetic}\p{N}_-]/gu, ''),
      definitionLists: !isNo(html['definition-lists']),
      fence: (info, code) => visibleCode(info, code, tableOf(dig(html, 'code', 'hidelines'))),
    },
    pages: [...pages.values()],
    files: domain === undefined ? files : [...files, { source: 'book.toml', address: '/CNAME', text: `${domain}\n` }],
    redirects: [...redirects, ['/print.html', '/'], ['/toc.html', '/']],
    contentFolder: root,
  };
}

/** The first heading is the summary's own title. Each later one starts a part, which holds the chapters below it. */
function readSummary(text: string, resolve: (path: string, title: string) => NavItem): NavItem[] {
  const top: NavItem[] = [];
  let part = top;
  const blocks = new Parsed(text).root().children.filter(({ type }) => type !== 'html');
  for (const [index, node] of blocks.entries()) {
    if (node.type === 'heading' && node.depth === 1 && index > 0)
      top.push({ title: textOfNode(node), children: (part = []) });
    else if (node.type === 'list') part.push(...navOfList(node, resolve));
    else if (node.type === 'paragraph')
      (part = top).push(...node.children.filter(({ type }) => type === 'link').map((link) => navOfLink(link, resolve)));
  }
  return top;
}

/** mdBook's own warning box, and the forms of mdbook-admonish and mdbook-toc. */
function convertBoxes(text: string): string {
  if (!/admonish|class="warning"|<!-- toc -->/.test(text)) return text;
  const parsed = new Parsed(text);
  const fences = parsed.all('code').flatMap((node) => {
    if (node.lang !== 'admonish') return [];
    const [, kind = 'note'] = /^(\w+)(?![\w=])/.exec(node.meta ?? '') ?? [];
    return blockAt(
      text,
      spanOf(node),
      alert(kind, /(?:title=|^\w+ )"([^"]*)"/.exec(node.meta ?? '')?.[1], convertBoxes(node.value)),
    );
  });
  const warnings = parsed
    .matches(/^<div class="warning">((?:(?!<div\b)[^])*?)<\/div>/gm)
    .map((match) => blockAt(text, spanOfMatch(match), alert('warning', undefined, match[1]!)));
  const contents = parsed
    .all('html')
    .flatMap((node) => (node.value === '<!-- toc -->' ? { ...spanOf(node), text: call('toc') } : []));
  return parsed.edit([...fences, ...warnings, ...contents]).text;
}
