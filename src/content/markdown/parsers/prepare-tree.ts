import type { Element, Nodes, Root } from 'hast';
import { isHeading, notableTags } from '../../../base/html/tags.js';
import type { Calls } from '../document.js';
import { blockMarker, findMarkers, inlineMarker } from '../markers.js';
import { headingIds, headingText } from '../transforms/headings.js';
import type { ParserInput } from './parser.js';

/** The text still ends in `{.class}`, since plugins may want to read it. */
const TRAILING_CLASSES = /\s*\{\s*(?:\.[\w-]+\s*)+\}$/;

type Stringify = (root: Root) => string;

/** Readies a page's tree for rehype plugins. */
export function prepareTree(tree: Root, { calls, withFormulas }: ParserInput, stringify: Stringify): void {
  const nodes: Nodes[] = [];
  const collect = (node: Nodes): void => {
    nodes.push(node);
    if ('children' in node) node.children.forEach(collect);
  };
  collect(tree);
  addHeadingIds(nodes, calls, (root) => withFormulas(stringify(root)));
  if (calls !== undefined) keepBlockMarkers(nodes, calls);
}

/** Plugins expect headings to have ids. The heading transform later keeps those that it finds. */
function addHeadingIds(nodes: readonly Nodes[], calls: Calls | undefined, stringify: Stringify): void {
  const headings = nodes.filter((node): node is Element => node.type === 'element' && isHeading(node.tagName));
  const mayHaveIds = [
    ...nodes.filter((node) => node.type === 'raw'),
    ...headings.filter(({ properties }) => properties.id !== undefined),
  ];
  const idFor = headingIds(notableTags(stringify({ type: 'root', children: mayHaveIds })));
  for (const { properties, children } of headings) {
    properties.id ??= idFor(headingText(stringify({ type: 'root', children }), calls).replace(TRAILING_CLASSES, ''));
  }
}

/** A plugin that drops raw HTML would drop a block call's markers too, so they become text. */
function keepBlockMarkers(nodes: readonly Nodes[], { key }: Calls): void {
  for (const node of nodes) {
    if (node.type !== 'raw') continue;
    const id = findMarkers(node.value, key)[0]?.id;
    if (id !== undefined && node.value.trim() === blockMarker(key, id)) {
      Object.assign(node, { type: 'text', value: inlineMarker(key, id) });
    }
  }
}
