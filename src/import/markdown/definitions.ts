// Definition lists and abbreviations, which CommonMark lacks. Both become HTML.
import { groupBy } from '../../base/collections.js';
import type { Replacement } from '../../base/spans.js';
import { spanOf } from '../../content/markdown/syntax-tree.js';
import { dedent, htmlAttributes, lineStartOf, trimLines } from './forms.js';
import { Parsed, spanOfMatch } from './parsed.js';

/** A line that starts with a colon, the lines that continue it, and the indented blocks below. */
const DEFINITION = String.raw`\n\n? {0,3}:[ \t]+.*(?:\n(?! {0,3}:[ \t]).+|\n\s*\n(?: {2,}|\t)(?!:[ \t])\S?.*)*`;
const ENTRY = new RegExp(String.raw`((?:(?! {0,3}:[ \t]).+\n)*?.+)((?:${DEFINITION})+)`, 'y');

export function convertDefinitionLists(parsed: Parsed): Parsed {
  const { text } = parsed;
  if (!/^ {0,3}:[ \t]/m.test(text)) return parsed;
  const lists: Replacement[] = [];
  for (const node of parsed.root().children) {
    const start = lineStartOf(text, spanOf(node).start);
    const last = lists.at(-1);
    ENTRY.lastIndex = start;
    // A term may be a line of HTML.
    const mayBeTerm = node.type === 'paragraph' || (node.type === 'html' && !node.value.includes('\n'));
    const found = mayBeTerm && start >= (last?.end ?? 0) ? ENTRY.exec(text) : null;
    if (found === null || spanOf(node).end < start + found[1]!.length) continue;
    const terms = found[1]!.split('\n').map((term) => element('dt', term.trim()));
    const definitions = found[2]!.split(/\n {0,3}:[ \t]+/).slice(1);
    const items = [...terms, ...definitions.map((body) => element('dd', contentOf(body)))].join('\n');
    const { end } = spanOfMatch(found);
    if (last && text.slice(last.end, start).trim() === '')
      lists.splice(-1, 1, { ...last, end, text: `${last.text}\n${items}` });
    else lists.push({ start, end, text: items });
  }
  return parsed.edit(lists.map((list) => ({ ...list, text: `<dl>\n${list.text}\n</dl>` })));
}

function contentOf(definition: string): string {
  const [first = '', ...rest] = definition.split('\n');
  return convertDefinitionLists(new Parsed(trimLines(`${first}\n${dedent(rest.join('\n'), 4)}`))).text;
}

/** Markdown within HTML needs blank lines around it. */
function element(name: string, markdown: string): string {
  return /[*_`[<\\~\n{!]|:\/\//.test(markdown)
    ? `<${name}>\n\n${markdown}\n\n</${name}>`
    : `<${name}>${markdown}</${name}>`;
}

/** `*[HTML]: Hypertext Markup Language` explains the word wherever the page has it. */
export function convertAbbreviations(original: Parsed): Parsed {
  const definitions = original.matches(/^\*\[([^\]\n]+)\] ?:[ \t]*(.*)\n?/gm);
  if (definitions.length === 0) return original;
  const byWord = groupBy(definitions, ([, word]) => word!);
  const parsed = original.edit(definitions.map((match) => ({ ...spanOfMatch(match), text: '' })));
  const words = [...byWord.keys()]
    .sort((a, b) => b.length - a.length)
    .map((word) => word.replace(/[^\w\s]/g, '[$&]').replace(/\[([\\^\]])\]/g, '\\$1'));
  const pattern = new RegExp(String.raw`(?<![\w/.\[!-])(?:${words.join('|')})(?![\w\]])`, 'g');
  return parsed.edit(
    parsed.rewriteProse(
      pattern,
      ([word]) => `<abbr${htmlAttributes([['title', byWord.get(word)!.at(-1)![2]]])}>${word}</abbr>`,
    ),
  );
}
