import type { Element, Parents, Root, RootContent } from 'hast';
import { ALERTS } from './alerts.js';
import type { ExtensionPage, Rewrite } from './extension.js';
import { FENCE_OPTIONS, MATH_FENCES } from './fences.js';
import { HEADING_ATTRIBUTES } from './heading-attributes.js';

/** An element goes through them in this order. */
const EXTENSIONS = [HEADING_ATTRIBUTES, ALERTS, FENCE_OPTIONS, MATH_FENCES];

/**
 * Reads a page's tree, and gives the function that rewrites it. The user's rehype plugins run between the two, so they see
 * the page as it was written.
 */
export type Extend = (tree: Root) => (finalTree: Root) => void;

/** Undefined where the page needs no tree. */
export function extensionsFor(page: ExtensionPage): Extend | undefined {
  const readers = EXTENSIONS.filter((extension) => extension.mayApply(page)).map((it) => it.reader(page));
  if (readers.length === 0) return undefined;
  return (tree) => {
    const rewrites = new Map<string, Rewrite[]>();
    for (const [element] of writtenElements(tree)) {
      const found = readers.flatMap((read) => read(element) ?? []);
      if (found.length > 0) rewrites.set(keyOf(element), found);
    }
    return (finalTree) => {
      for (const [element, ...around] of rewrites.size === 0 ? [] : writtenElements(finalTree))
        for (const rewrite of rewrites.get(keyOf(element)) ?? []) rewrite(element, ...around);
    };
  };
}

/** The elements that come from the source, in its order. */
function writtenElements(parent: Parents, found: Parameters<Rewrite>[] = []): Parameters<Rewrite>[] {
  let before: RootContent | undefined;
  for (const child of parent.children) {
    if (child.type === 'element' && child.position) found.push([child, parent, before]);
    if (child.type === 'element') writtenElements(child, found);
    if (child.type !== 'text' || child.value.trim() !== '') before = child;
  }
  return found;
}

/** A plugin may replace every node, as rehype-raw does, so an element is known by its place in the source. */
function keyOf({ tagName, position }: Element): string {
  return `${tagName} ${position!.start.line}:${position!.start.column}`;
}
