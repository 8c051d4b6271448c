import type { Element, ElementContent } from 'hast';
import { tagsIn, trackOpen } from '../../../base/html/tags.js';
import { spanOf } from '../syntax-tree.js';
import { PHRASE_ATTRIBUTE } from '../transforms/phrases.js';
import { type Extension, hasProperties, isWrapped, newElement, newText, type Rewrite } from './extension.js';

export const ALERT_KINDS = ['note', 'tip', 'important', 'warning', 'caution'];
/** Obsidian folds an alert that has `+` or `-` after it. Here it stays open. */
const LABEL = String.raw`\[!(${ALERT_KINDS.join('|')})\][+-]?`;
const IN_SOURCE = new RegExp(String.raw`${LABEL}(?=\s|\\$|$)`, 'imy');
const IN_TEXT = new RegExp(`^${LABEL}`, 'i');

/** Turns a quote that starts with `[!KIND]` into the markup of the bundled `callout` macro. */
export const ALERTS: Extension = {
  tags: ['blockquote'],
  mayApply: ({ body }) => body.text.includes('[!') && />[ \t]*\[!\w+\]/.test(body.text),
  reader:
    ({ body }) =>
    (quote) => {
      const paragraph = firstParagraphOf(quote);
      if (!paragraph?.position) return undefined;
      // Only the source shows whether the bracket is escaped.
      IN_SOURCE.lastIndex = spanOf(paragraph).start;
      return IN_SOURCE.test(body.text) ? rewriteQuote : undefined;
    },
};

const rewriteQuote: Rewrite = (quote, parent) => {
  const paragraph = firstParagraphOf(quote);
  const [first, ...others] = paragraph?.children ?? [];
  const label = first?.type === 'text' ? IN_TEXT.exec(first.value) : null;
  if (!paragraph || !label || hasProperties(quote) || hasProperties(paragraph) || isWrapped(quote, parent)) return;

  const kind = label[1]!.toLowerCase();
  const [title, rest] = splitFirstLine([
    newText(label.input.slice(label[0].length).replace(/^[^\S\n]+/, '')),
    ...others,
  ]);
  const className = ['callout-title'];
  const heading =
    title.length > 0
      ? newElement('p', { className }, title)
      : newElement('p', { className, [PHRASE_ATTRIBUTE]: true }, [newText(kind[0]!.toUpperCase() + kind.slice(1))]);
  const text = rest ? [newText('\n'), newElement('p', {}, rest)] : [];
  const after = quote.children.slice(quote.children.indexOf(paragraph) + 1);
  const properties = { className: ['callout', `kind-${kind}`], role: 'note' };
  Object.assign(quote, newElement('div', properties, [newText('\n'), heading, ...text, ...after]));
};

function firstParagraphOf({ children }: Element): Element | undefined {
  const first = children.find((child) => child.type !== 'text' || child.value.trim() !== '');
  return first?.type === 'element' && first.tagName === 'p' ? first : undefined;
}

/** Splits at the first line end that is outside any inline element. The first line loses a closing break and its spaces. */
function splitFirstLine(nodes: readonly ElementContent[]): [line: ElementContent[], rest?: ElementContent[]] {
  const open: string[] = [];
  const index = nodes.findIndex((node) => {
    if (node.type === 'raw') for (const tag of tagsIn(node.value)) trackOpen(open, tag);
    return node.type === 'text' && open.length === 0 && node.value.includes('\n');
  });
  const broken = nodes[index];
  if (broken?.type !== 'text') return [trimmed(nodes)];
  const lineEnd = broken.value.indexOf('\n');
  return [
    trimmed([...nodes.slice(0, index), newText(broken.value.slice(0, lineEnd))]),
    [newText(broken.value.slice(lineEnd + 1)), ...nodes.slice(index + 1)],
  ];
}

function trimmed(nodes: readonly ElementContent[]): ElementContent[] {
  const last = nodes.at(-1);
  if (last?.type === 'text' && last.value.trim() !== '') return [...nodes.slice(0, -1), newText(last.value.trimEnd())];
  const isBreak = last?.type === 'element' ? last.tagName === 'br' : last?.type === 'raw' && last.value === '<br>';
  return isBreak || last?.type === 'text' ? trimmed(nodes.slice(0, -1)) : [...nodes];
}
