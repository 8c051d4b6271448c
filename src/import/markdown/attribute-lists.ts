// Attribute lists, such as `{: .note}` in kramdown and `{ width="300" }` in Python-Markdown and Hugo.
import type { Nodes } from 'mdast';
import type { Replacement, Span } from '../../base/spans.js';
import { isEscaped } from '../../content/markdown/body.js';
import { type NodeOf, spanOf } from '../../content/markdown/syntax-tree.js';
import type { Conversion, Dialect } from '../model.js';
import { quote } from '../notes.js';
import { alert, blockAt, call, continuationAt, htmlAttributes, isAlertName, lineStartOf } from './forms.js';
import { type Parsed, spanOfMatch, textOfNode } from './parsed.js';

const ITEM = String.raw`(?:[.#][^\s{},]+|[\w-]+=(?:"[^"\n]*"|'[^'\n]*'|[^\s{},"']+))`;
const IN_BRACES = String.raw`(?<!\{)\{:? *${ITEM}(?:[ ,]+(?:${ITEM}|[\w-]+))* *\}`;
const PATTERNS = {
  colon: /\{:(?![:/])[^{}\n]*\}/g,
  braces: new RegExp(IN_BRACES, 'g'),
  headings: new RegExp(`${IN_BRACES}(?<=# .*)(?= *$)`, 'gm'),
};
const BLOCKS = ['paragraph', 'heading', 'blockquote', 'list', 'table', 'code', 'html', 'thematicBreak'] as const;
const INLINES = ['link', 'image', 'linkReference', 'imageReference', 'emphasis', 'strong', 'inlineCode'] as const;

interface AttributeList extends Span {
  readonly written: string;
  readonly attributes: Map<string, string>;
}

export function convertAttributeLists(
  original: Parsed,
  style: NonNullable<Dialect['attributeLists']>,
  conversion: Conversion,
): Parsed {
  const listsIn = (parsed: Parsed): AttributeList[] =>
    parsed
      .matches(PATTERNS[style])
      .filter(({ index }) => !isEscaped(parsed.text, index) && (parsed.isProse(index) || isAlone(parsed.text, index)))
      .map((match) => ({ ...spanOfMatch(match), written: match[0], attributes: parseAttributes(match[0]) }));
  // The lists within a line come first, since a block that is wrapped or quoted is copied whole.
  const inLine = listsIn(original).filter(({ start }) => !isAlone(original.text, start));
  const parsed = original.edit(
    joinNeighbours(inLine).flatMap((list) => convertInLine(list, original, style, conversion)),
  );
  return convertBlockLists(
    parsed,
    listsIn(parsed).filter(({ start }) => isAlone(parsed.text, start)),
    conversion,
  );
}

function isAlone(text: string, offset: number): boolean {
  const line = /[ \t>]*\{[^{}\n]*\}[ \t]*$/my;
  line.lastIndex = lineStartOf(text, offset);
  return line.test(text);
}

function parseAttributes(written: string): Map<string, string> {
  const attributes = new Map<string, string>();
  const items = /([.#])([^\s.#{},]+)|([\w-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s{}]+)))?/g;
  for (const [, sign, word, key, double, single, bare] of written.matchAll(items)) {
    const name = sign === '.' ? 'class' : sign === '#' ? 'id' : key!;
    const value = word ?? double ?? single ?? bare ?? '';
    attributes.set(name, name === 'class' && attributes.has(name) ? `${attributes.get(name)} ${value}` : value);
  }
  return attributes;
}

function joinNeighbours(lists: readonly AttributeList[]): AttributeList[] {
  const joined: AttributeList[] = [];
  for (const list of lists) {
    const last = joined.at(-1)?.end === list.start ? joined.pop() : undefined;
    const written = (last?.written ?? '') + list.written;
    joined.push({ start: (last ?? list).start, end: list.end, written, attributes: parseAttributes(written) });
  }
  return joined;
}

function headingAttributes({ attributes }: AttributeList): string {
  const classes =
    attributes
      .get('class')
      ?.split(' ')
      .filter((name) => /^(?!no_toc$)[A-Za-z_-][\w-]*$/.test(name)) ?? [];
  const words = [...(attributes.get('id') ? [`#${attributes.get('id')}`] : []), ...classes.map((name) => `.${name}`)];
  return words.length === 0 ? '' : `{${words.join(' ')}}`;
}

/** The end of a heading's text, before any closing `#` signs or underline. */
export function endOfHeadingText(heading: NodeOf<'heading'>): number {
  return spanOf(heading.children.at(-1) ?? heading).end;
}

function convertInLine(list: AttributeList, parsed: Parsed, style: string, conversion: Conversion): Replacement[] {
  const { start, end, written, attributes } = list;
  const owner = parsed.all(...INLINES).find((node) => spanOf(node).end === start);
  if (owner) return inlineEdits(owner, list, parsed);
  if (parsed.all('heading').some((heading) => endOfHeadingText(heading) === end)) {
    const isAsVsiteReadsIt = /^\{ *(?:[.#][\w-]+ *)+\}$/.test(written);
    // An id may hold dots and colons, which only its own pattern keeps.
    const id = /[{: ]#([^\s{}]+)/.exec(written)?.[1];
    if (id !== undefined && style !== 'colon') attributes.set('id', id).delete('class');
    return isAsVsiteReadsIt ? [] : [{ start, end, text: headingAttributes(list) }];
  }
  // Without a colon and with nothing to belong to, the old generator showed it as text too.
  if (!written.startsWith('{:')) return [];
  if (attributes.has('id')) return [{ start, end, text: `<span${htmlAttributes(attributes)}></span>` }];
  conversion.changed(`The attributes ${quote(written)} were left out.`, parsed.text.slice(end, end + 30).trim());
  return [{ start, end, text: '' }];
}

function inlineEdits(node: Nodes, list: AttributeList, parsed: Parsed): Replacement[] {
  const { start } = spanOf(node);
  const target =
    'identifier' in node ? parsed.all('definition').find(({ identifier }) => identifier === node.identifier) : node;
  const { url, title } = target && 'url' in target ? target : { url: undefined, title: undefined };
  const tag = (name: string, ...own: [string, string | null | undefined][]): string =>
    `<${name}${htmlAttributes(new Map([...own, ...list.attributes]))}>`;
  if ('alt' in node)
    return [{ start, end: list.end, text: tag('img', ['src', url], ['alt', node.alt], ['title', title]) }];
  if (url === undefined || !('children' in node)) {
    return [
      { start, end: start, text: tag('span') },
      { start: list.start, end: list.end, text: '</span>' },
    ];
  }
  // The link's text stays in place, so that a picture in it can be converted too.
  const [first, last] = [node.children[0], node.children.at(-1)];
  const opening = tag('a', ['href', url], ['title', title]);
  if (!first || !last) return [{ start, end: list.end, text: `${opening}</a>` }];
  return [
    { start, end: spanOf(first).start, text: opening },
    { start: spanOf(last).end, end: list.end, text: '</a>' },
  ];
}

/** A list on a line of its own belongs to the block above it, or else to the one below. */
function convertBlockLists(original: Parsed, lists: readonly AttributeList[], conversion: Conversion): Parsed {
  if (lists.length === 0) return original;
  // With the lists blanked out, each block ends where the old generator ended it, and all offsets stay.
  const blanked = original.edit(lists.map(({ start, end }) => ({ start, end, text: ' '.repeat(end - start) })));
  const { text } = blanked;
  const blocks = blanked
    .all(...BLOCKS)
    .filter((node) => node.type !== 'html' || isAtLineStart(text, spanOf(node).start));
  const edits = lists.flatMap((list): Replacement[] => {
    const depth = continuationAt(text, list.start).split('>').length;
    const isNear = (from: number, to: number): boolean => from <= to && /^[ \t]*\n[ \t>]*$/.test(text.slice(from, to));
    const peers = blocks.filter((node) => continuationAt(text, spanOf(node).start).split('>').length === depth);
    const above = peers.find((node) => isNear(spanOf(node).end, list.start));
    const block = above ?? peers.find((node) => isNear(list.end, spanOf(node).start));
    const removal = { start: list.start, end: list.end, text: '' };
    if (block === undefined) {
      if (list.attributes.has('id')) return [{ ...removal, text: `<div${htmlAttributes(list.attributes)}></div>\n` }];
      conversion.changed(`The attributes ${quote(list.written)} belong to no block, and were left out.`);
      return [removal];
    }
    const own = spanOf(block);
    if (block.type === 'heading') {
      const at = endOfHeadingText(block);
      const hasOwn = textOfNode(block).endsWith('}');
      return [removal, { start: at, end: at, text: hasOwn ? '' : ` ${headingAttributes(list)}`.trimEnd() }];
    }
    const span = above ? { start: own.start, end: list.end } : { start: list.start, end: own.end };
    const prefixLength = continuationAt(text, own.start).length;
    const source = blanked.sourceOf(block).replace(new RegExp(`\\n[ \\t>]{0,${prefixLength}}`, 'g'), '\n');
    return [blockAt(original.text, span, convertBlock(block, source, list))];
  });
  // A list within a block that is rewritten whole has been blanked in the copy.
  return original.edit(edits);
}

function isAtLineStart(text: string, offset: number): boolean {
  return text.slice(lineStartOf(text, offset), offset).trim() === '';
}

function convertBlock(block: Nodes, source: string, { attributes }: AttributeList): string {
  if (attributes.has('toc')) return call('toc');
  const classes = attributes.get('class')?.split(' ') ?? [];
  const isBox = block.type === 'paragraph' || block.type === 'blockquote';
  // Themes name their boxes such as `.note`, `.notice--warning` or `.prompt-tip`. The last name is the most exact.
  const kind = classes.flatMap((name) => name.split(/[-_]+/)).findLast(isAlertName);
  if (isBox && kind !== undefined) {
    const anchor = attributes.has('id') ? `<span${htmlAttributes([['id', attributes.get('id')]])}></span>` : '';
    const body = block.type === 'blockquote' ? source.replace(/^ *> ?/gm, '') : source;
    return alert(kind, attributes.get('title'), body + anchor);
  }
  const file = attributes.get('file') ?? attributes.get('title');
  if (block.type === 'code' && file !== undefined && block.lang)
    return source.replace(/^.*/, (line) => `${line} title=${JSON.stringify(file)}`);
  return `<div${htmlAttributes(attributes)}>\n\n${source}\n\n</div>`;
}
