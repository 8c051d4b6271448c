// The blocks of Python-Markdown's extensions: admonitions, folded boxes, tabs and API references.
import type { Replacement } from '../../../base/spans.js';
import { spanOf } from '../../../content/markdown/syntax-tree.js';
import { convertShortcode } from '../../macros/shortcodes.js';
import { alert, blockAt, call, capitalize, isAlertName, trimLines } from '../../markdown/forms.js';
import { Parsed } from '../../markdown/parsed.js';
import type { Conversion } from '../../model.js';

/** An indentation or a list's mark, the block's sign, and the rest of the line. */
const OPENING = /^([ \t]*(?:(?:[-*+]|\d+\.) +)?)(!!!|\?\?\?\+?|===[!+]*(?= +")|:::|\/{3,}(?= *\w)) ?(.*)$/gm;
const NAME_AND_TITLE = /^([\w-]+)?[\w -]*?(?: *["'](.*)["'])?\s*$/;

interface Block {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** A tab joins the one before it, unless it is marked to start a new set. */
  readonly tab?: 'joins' | 'starts';
}

export function convertBlocks(text: string, conversion: Conversion): string {
  const parsed = new Parsed(text);
  const blocks: Block[] = [];
  for (const { index, 0: line, 1: lead = '', 2: sign = '', 3: rest = '' } of text.matchAll(OPENING)) {
    const start = index + lead.length;
    const last = blocks.at(-1);
    if (start < (last?.end ?? 0) || isInCode(parsed, start, lead.length)) continue;
    const lineEnd = index + line.length;
    const content = sign.startsWith('/')
      ? upToFence(text, lineEnd, lead.length, sign)
      : indentedBelow(text, lineEnd, widthOf(lead));
    const block =
      content &&
      (sign.startsWith('/')
        ? fencedBlock(rest, content.body, conversion)
        : indentedBlock(sign, rest.trim(), content.body, conversion));
    if (!content || !block) continue;
    const joins = block.tab === 'joins' && last?.tab !== undefined && text.slice(last.end, start).trim() === '';
    if (joins) blocks.splice(-1, 1, { ...last, end: content.end, text: `${last.text}\n${block.text}` });
    else blocks.push({ ...block, start, end: content.end });
  }
  const edits = blocks.map((block): Replacement =>
    blockAt(text, block, block.tab ? call('tabs', [], block.text) : block.text),
  );
  return parsed.edit(edits).text;
}

/** Python-Markdown needs four spaces within a list item, where CommonMark may see code that starts with the sign. */
function isInCode(parsed: Parsed, offset: number, indent: number): boolean {
  if (!parsed.isCode(offset)) return false;
  const isFirstLineInList = parsed
    .all('listItem')
    .some(({ children }) =>
      children.some(
        (node) =>
          node.type === 'code' && spanOf(node).start > offset - indent && spanOf(node).start <= offset && indent <= 4,
      ),
    );
  return !isFirstLineInList;
}

function widthOf(indent: string): number {
  return indent.replaceAll('\t', '    ').length;
}

/** The lines that are indented further than the sign, without that indentation. */
function indentedBelow(text: string, from: number, indent: number): { body: string; end: number } {
  const lines: string[] = [];
  const line = /\n([ \t]*)(.*)/y;
  let end = (line.lastIndex = from);
  // A list's mark is narrower than the four spaces that its item's blocks have.
  const least = indent + (indent % 4 === 0 ? 4 : 2);
  let cut: number | undefined;
  for (let found = line.exec(text); found !== null; found = line.exec(text)) {
    const [, spaces = '', rest = ''] = found;
    if (rest !== '' && widthOf(spaces) < least) break;
    if (rest !== '') cut ??= Math.min(widthOf(spaces), Math.ceil(least / 4) * 4);
    lines.push(rest === '' ? '' : spaces.replaceAll('\t', '    ').slice(cut) + rest);
    if (rest !== '') end = line.lastIndex;
  }
  return { body: trimLines(lines.join('\n')), end };
}

function upToFence(
  text: string,
  from: number,
  indent: number,
  sign: string,
): { body: string; end: number } | undefined {
  const closing = new RegExp(`\\n[ \\t]*${sign}[ \\t]*$`, 'gm');
  closing.lastIndex = from;
  const found = closing.exec(text);
  return found
    ? {
        body: text.slice(from, found.index).replace(new RegExp(`\\n {0,${indent}}`, 'g'), '\n'),
        end: closing.lastIndex,
      }
    : undefined;
}

type Converted = Pick<Block, 'text' | 'tab'> | undefined;

/** Labels are plain text in vsite's macros. */
function plainLabel(label: string): string {
  return label.replace(/:(?:material|fontawesome|octicons|simple)-[\w-]+:|<\/?\w+>|`|\*\*/g, '').trim() || label;
}

function indentedBlock(sign: string, rest: string, written: string, conversion: Conversion): Converted {
  if (sign === ':::') {
    const shortcode = {
      name: 'apiReference',
      positional: [rest],
      named: new Map(written === '' ? [] : [['options', written.replace(/\s+/g, ' ')]]),
    };
    return /^[\w.-]+$/.test(rest)
      ? {
          text: convertShortcode(
            shortcode,
            { origin: 'the API reference that ":::" made from source code' },
            conversion,
          ),
        }
      : undefined;
  }
  const [whole, name = 'note', title] = NAME_AND_TITLE.exec(rest) ?? [];
  if (whole === undefined || rest === '') return undefined;
  const body = convertBlocks(written, conversion);
  if (sign === '!!!') return { text: alert(name, title, body) };
  const label = plainLabel(title ?? capitalize(name));
  if (sign.startsWith('?')) return { text: call('details', sign.endsWith('+') ? [label, true] : [label], `\n${body}`) };
  return { text: call('tab', [label], `\n${body}`), tab: sign.includes('!') ? 'starts' : 'joins' };
}

/** `/// note | Title`, whose options are indented right below it. */
function fencedBlock(rest: string, written: string, conversion: Conversion): Converted {
  const [, name = '', title] = /^\s*([\w-]+)\s*(?:\|\s*(.*?)\s*)?$/.exec(rest) ?? [];
  const [options = ''] = /^(?:\n {4}.+)*/.exec(written)!;
  const body = `\n${convertBlocks(trimLines(written.slice(options.length)), conversion)}`;
  const label = plainLabel(title ?? capitalize(name));
  if (name === 'tab')
    return { text: call('tab', [label], body), tab: /\bnew: true/.test(options) ? 'starts' : 'joins' };
  if (name === 'details')
    return { text: call('details', /\bopen: true/i.test(options) ? [label, true] : [label], body) };
  if (name === 'admonition' || isAlertName(name))
    return { text: alert(/\btype: (\w+)/.exec(options)?.[1] ?? (name === 'admonition' ? 'note' : name), title, body) };
  const shortcode = { name, positional: title === undefined ? [] : [title], named: new Map(), body };
  return name === ''
    ? undefined
    : { text: convertShortcode(shortcode, { origin: `the block "/// ${name}"` }, conversion) };
}

/** The extension `callouts`: a paragraph or a quote that starts with a word in capitals, as in `NOTE: **Title.** Text`. */
export function convertCallouts(text: string): string {
  const parsed = new Parsed(text);
  const edits = parsed.all('paragraph', 'blockquote').flatMap((node) => {
    const { start, end } = spanOf(node);
    const indent = start - (text.lastIndexOf('\n', start) + 1);
    const lines = parsed.sourceOf(node).replace(new RegExp(`\\n {0,${indent}}`, 'g'), '\n');
    const source = node.type === 'blockquote' ? lines.replace(/^>[?!]? ?/gm, '') : lines;
    const [head, name, title] = /^([A-Z]{2,}):(?:[ ]+\*\*(.+?)\*\*)?(?:\s+|$)/.exec(source) ?? [];
    return head === undefined
      ? []
      : blockAt(text, { start, end }, alert(name!, title?.replace(/[.:]$/, ''), source.slice(head.length)));
  });
  return parsed.edit(edits).text;
}
