import type { Element, Nodes, Root } from 'hast';
import type { Calls } from '../calls/mask.js';
import { isHeading, notableTags } from '../html/tags.js';
import { headingIds, headingText } from '../transforms/headings.js';

/** Sets heading ids early, for rehype plugins to see. The heading transform later keeps the ids that it finds. */
export function addHeadingIds(tree: unknown, calls: Calls | undefined, stringify: (root: Root) => string): void {
  const headings: Element[] = [];
  // Raw HTML, and headings to which a plugin gave an id.
  const mayHaveIds: Root['children'] = [];
  const collect = (node: Nodes): void => {
    if (node.type === 'element' && isHeading(node.tagName)) {
      (node.properties.id === undefined ? headings : mayHaveIds).push(node);
    } else if (node.type === 'raw') {
      mayHaveIds.push(node);
    }
    if ('children' in node) node.children.forEach(collect);
  };
  collect(tree as Root);

  const idFor = headingIds(notableTags(stringify({ type: 'root', children: mayHaveIds })));
  for (const { properties, children } of headings) {
    properties.id = idFor(headingText(stringify({ type: 'root', children }), calls));
  }
}
