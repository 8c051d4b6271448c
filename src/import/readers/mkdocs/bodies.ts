import { escapeHtml } from '../../../base/html/escape.js';
import type { Replacement } from '../../../base/spans.js';
import { spanOf } from '../../../content/markdown/syntax-tree.js';
import { convertDefinitionLists } from '../../markdown/definitions.js';
import { call, capitalize } from '../../markdown/forms.js';
import { convertMath } from '../../markdown/math.js';
import { Parsed } from '../../markdown/parsed.js';
import type { Conversion, Dialect } from '../../model.js';
import { quote } from '../../notes.js';
import type { SourceFolder } from '../../source/source-folder.js';
import { isNo, listOf, tableOf, textOf } from '../../source/values.js';
import { convertBlocks, convertCallouts } from './blocks.js';
import { convertCards } from './cards.js';
import { type MkDocsConfig, slugOf } from './config.js';
import { convertJinja, Includes } from './includes.js';

const ICON = /:(?:material|fontawesome|octicons|simple)-[\w-]+:(?:\{[^{}\n]*\})? ?/g;

/** By extension: its marks, and the element that they make. */
const INLINE_MARKS: readonly (readonly [extension: string, pattern: RegExp, element: string])[] = [
  ['pymdownx.mark', /(?<![\w={])==(?![\s=])(.+?)(?<![\s=])==(?![\w=])/g, 'mark'],
  ['pymdownx.caret', /\^\^(?!\s)(.+?)(?<!\s)\^\^/g, 'ins'],
  ['pymdownx.caret', /(?<![[^])\^([^\s^[\]$]+)\^/g, 'sup'],
  ['pymdownx.tilde', /(?<!~)~([^\s~/]+)~(?!~)/g, 'sub'],
  ['pymdownx.critic', /\{\+\+(.+?)\+\+\}/g, 'ins'],
  ['pymdownx.critic', /\{--(.+?)--\}/g, 'del'],
  ['pymdownx.critic', /\{==(.+?)==\}/g, 'mark'],
];

export function dialectOf({ extensions }: MkDocsConfig): Dialect {
  const toc = extensions.get('toc');
  const aliases = new Map(
    listOf(extensions.get('pymdownx.highlight')?.extend_pygments_lang)
      .map(tableOf)
      .map(({ name, lang }) => [textOf(name), textOf(lang)]),
  );
  return {
    headingId: (text) => slugOf(text, toc?.slugify, textOf(toc?.separator)),
    idSeparator: '_',
    emoji: extensions.has('pymdownx.emoji'),
    definitionLists: extensions.has('def_list'),
    abbreviations: extensions.has('abbr'),
    attributeLists: extensions.has('attr_list') ? 'braces' : undefined,
    isOlderThanCommonMark: true,
    // ``` { .py title="a.py" } names its language as a class.
    fence: (info, code) => ({
      info: info
        .replace(/^\{\s*\.([\w+#-]+)(.*?)\s*\}$/, '$1$2')
        .replace(/^[\w+#-]+/, (name) => aliases.get(name) ?? name),
      code,
    }),
  };
}

export function convertBody(body: string, source: SourceFolder, config: MkDocsConfig, conversion: Conversion): string {
  const { extensions, plugins } = config;
  let text = new Includes(source, config, conversion).expand(body);
  if (plugins.has('macros') && !isNo(conversion.page.file.data.render_macros))
    text = convertJinja(text, config, conversion);
  // Until a definition loses its indentation, the blocks within it look like code.
  if (extensions.has('def_list')) text = convertDefinitionLists(new Parsed(text)).text;
  text = convertBlocks(text, conversion);
  if (extensions.has('callouts')) text = convertCallouts(text);
  if (extensions.has('pymdownx.arithmatex') || extensions.has('mdx_math')) text = convertMath(text, conversion);
  const parsed = new Parsed(text);
  // The icons must be gone before a card's title is read.
  return convertCards(parsed.edit(inlineEdits(parsed, config, conversion)).text, conversion);
}

function inlineEdits(parsed: Parsed, { extensions }: MkDocsConfig, conversion: Conversion): Replacement[] {
  const when = (extension: string, find: () => Replacement[]): Replacement[] =>
    extensions.has(extension) ? find() : [];
  return [
    // Python-Markdown needs no space after a heading's signs, unless this extension asks for one.
    ...(extensions.has('pymdownx.saneheaders')
      ? []
      : parsed.rewriteProse(/^#{1,6}(?=[\p{L}\d`*[])/gmu, ([signs]) => `${signs} `)),
    // In CommonMark the footnote's mark would be taken for the label of the link before it.
    ...parsed.rewriteProse(/(?<![\]!])\[([^[\]^\n]+)\](?=\[\^)/g, ([link, label]) =>
      parsed.all('definition').some(({ identifier }) => identifier === label!.toLowerCase()) ? `${link}[]` : undefined,
    ),
    ...parsed.rewriteProse(/^\[TOC\]$/gm, () => call('toc')),
    ...INLINE_MARKS.flatMap(([extension, pattern, element]) =>
      when(extension, () => parsed.rewriteProse(pattern, ([, inner]) => `<${element}>${inner}</${element}>`)),
    ),
    ...when('pymdownx.keys', () =>
      parsed.rewriteProse(/(?<![\w+])\+\+((?:[\w-]+|"[^"\n]+")(?:\+(?:[\w-]+|"[^"\n]+"))*)\+\+/g, ([, keys]) =>
        keys!
          .match(/"[^"]+"|[\w-]+/g)!
          .map(
            (key) =>
              `<kbd>${escapeHtml(key.startsWith('"') ? key.slice(1, -1) : key.split('-').map(capitalize).join(' '))}</kbd>`,
          )
          .join('+'),
      ),
    ),
    ...when('pymdownx.emoji', () =>
      parsed.rewriteProse(ICON, ([icon]) => {
        conversion.changed(`Icons such as ${quote(icon.replace(/-.*/, '-…:'))} were left out.`);
        return '';
      }),
    ),
    ...when('pymdownx.inlinehilite', () =>
      parsed.all('inlineCode').flatMap((node) => {
        const text = parsed.sourceOf(node).replace(/^(`+)(?:#!|:::)[\w+#-]+(?: +(?!`)|(?= ))/, '$1');
        return text === parsed.sourceOf(node) ? [] : { ...spanOf(node), text };
      }),
    ),
  ];
}
