import type { Element, ElementContent, Parents, RootContent } from 'hast';
import type { Report } from '../../../base/diagnostics/diagnostic.js';
import type { Body } from '../body.js';
import type { Typeset } from '../math/typeset.js';

/** What the extensions know of the page. */
export interface ExtensionPage {
  readonly body: Body;
  readonly report: Report;
  /** Undefined where math is off. */
  readonly typeset: Typeset | undefined;
  /** Whether the theme has a hook for code, which gets all options of a fence. */
  readonly hasCodeHook: boolean;
  /** Set for text that is put into another page, where it must not choose ids. */
  readonly isSnippet: boolean;
}

/** Changes an element in place, after the user's plugins have run. `before` is its last sibling before it that is not white space. */
export type Rewrite = (element: Element, parent: Parents, before: RootContent | undefined) => void;

/** A form that vsite adds to CommonMark and GFM. It works on the HTML tree, whichever parser has made that. */
export interface Extension {
  /** The elements that it may rewrite. */
  readonly tags: readonly string[];
  /** A quick test of the text. A page that no extension wants goes straight to HTML, with no tree. */
  mayApply(page: ExtensionPage): boolean;
  /** Gives the function that looks at each element of one page, and says how to rewrite it. */
  reader(page: ExtensionPage): (element: Element) => Rewrite | undefined;
}

export function newElement(tagName: string, properties: Element['properties'], children: ElementContent[]): Element {
  return { type: 'element', tagName, properties, children };
}

export function newText(value: string): ElementContent {
  return { type: 'text', value };
}

export function hasProperties({ properties }: Element): boolean {
  return Object.keys(properties).length > 0;
}

/** Whether a plugin has put an element of its own around this one. What a plugin adds has no position. */
export function isWrapped(element: Element, parent: Parents): boolean {
  if (parent.type !== 'element' || parent.position !== undefined) return false;
  return parent.children.every((child) => child === element || child.position === undefined);
}
