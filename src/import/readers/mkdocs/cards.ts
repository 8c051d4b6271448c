// Material's grid of cards: a list within `<div class="grid cards" markdown>`.
import type { ListItem, Nodes } from 'mdast';
import { spanOf } from '../../../content/markdown/syntax-tree.js';
import { blockAt, call, dedent, lineStartOf } from '../../markdown/forms.js';
import { Parsed, spanOfMatch, textOfNode } from '../../markdown/parsed.js';
import type { Conversion } from '../../model.js';

const GRID = /<div(?=[^<>]*\smarkdown\b)[^<>]*\sclass=["'](?:grid cards|cards grid)["'][^<>]*>([^]*?)<\/div>/g;

export function convertCards(text: string, conversion: Conversion): string {
  const parsed = new Parsed(text);
  const edits = parsed.matches(GRID).flatMap((match) => {
    const inner = new Parsed(dedent(match[1]!));
    const lists = inner.root().children;
    // With an element of its own inside, the end tag that was found is not the grid's.
    if (lists.length === 0 || match[1]!.includes('<div') || !lists.every((node) => node.type === 'list')) return [];
    const cards = lists.flatMap(({ children }) => children).map((item) => cardOf(item, inner, conversion));
    return blockAt(text, spanOfMatch(match), call('cards', [], `\n${cards.join('\n')}`));
  });
  return parsed.edit(edits).text;
}

/** The first line is the title where it is bold, or a link, or has a rule below it. A title is plain text. */
function cardOf(item: ListItem, parsed: Parsed, conversion: Conversion): string {
  const [first, second, third] = item.children;
  const hasRule = second?.type === 'thematicBreak';
  const head = first?.type === 'paragraph' || first?.type === 'heading' ? first : undefined;
  const parts = head?.children.filter((node) => node.type !== 'text' || node.value.trim() !== '') ?? [];
  const isTitle = parts.length === 1 && (hasRule || ['strong', 'link', 'text'].includes(parts[0]!.type));
  const [title, url] = (isTitle && titleOf(parts[0]!)) || [];
  const rest = title === undefined ? first : hasRule ? third : second;
  const args = url === undefined ? [title ?? ''] : [title!, conversion.rewriteLink(url)];
  return call('card', args, `\n${rest ? textFrom(rest, item, parsed) : ''}`);
}

/** The title's text, and its link if it has one. Undefined where those two would lose something. */
function titleOf(node: Nodes): string[] | undefined {
  if (!('children' in node)) return 'value' in node && node.type !== 'html' ? [node.value.trim()] : undefined;
  if (node.children.length !== 1 || node.type === 'linkReference') return undefined;
  const inner = titleOf(node.children[0]!);
  return inner && node.type === 'link' ? [textOfNode(node).trim(), node.url] : inner;
}

/** An item's text from one of its blocks on, without the item's indentation. */
function textFrom(block: Nodes, item: ListItem, { text }: Parsed): string {
  const { start } = spanOf(block);
  const indent = start - lineStartOf(text, start);
  return text.slice(start, spanOf(item).end).replace(new RegExp(`\\n {1,${indent}}`, 'g'), '\n');
}
