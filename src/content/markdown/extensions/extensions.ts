import type { Element, Parents, Root, RootContent } from 'hast';
import { ALERTS } from './alerts.js';
import type { ExtensionPage, Rewrite } from './extension.js';
import { FENCE_OPTIONS, MATH_FENCES } from './fences.js';
import { HEADING_ATTRIBUTES } from './heading-attributes.js';

/** An element goes through them in this order. */
const EXTENSIONS = [HEADING_ATTRIBUTES, ALERTS, FENCE_OPTIONS, MATH_FENCES];

/** The extensions that one page may need. */
export interface PageExtensions {
  /** The elements that they may rewrite. The parser need not make a tree of the others. */
  readonly tags: readonly string[];
  /**
   * Reads a tree, and gives the function that rewrites it, if there is anything to rewrite. The user's rehype plugins run
   * between the two, so they see the page as it was written.
   */
  read(tree: Root): ((finalTree: Root) => void) | undefined;
}

/** Undefined where the page needs no tree. */
export function extensionsFor(page: ExtensionPage): PageExtensions | undefined {
  const needed = EXTENSIONS.filter((extension) => extension.mayApply(page));
  if (needed.length === 0) return undefined;
  const readers = needed.map(({ tags, reader }) => ({ tags, read: reader(page) }));
  return {
    tags: [...new Set(needed.flatMap(({ tags }) => tags))],
    read(tree) {
      const rewrites = new Map<string, Rewrite[]>();
      for (const [element] of writtenElements(tree)) {
        const found = readers.flatMap(({ tags, read }) => (tags.includes(element.tagName) && read(element)) || []);
        if (found.length > 0) rewrites.set(keyOf(element), found);
      }
      if (rewrites.size === 0) return undefined;
      return (finalTree) => {
        for (const [element, ...around] of writtenElements(finalTree))
          for (const rewrite of rewrites.get(keyOf(element)) ?? []) rewrite(element, ...around);
      };
    },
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
