// Plugins must see a page as it was written, so under plugins the extensions are marked last, in the HTML tree.
// An element that a plugin has changed or wrapped gets no marker. What a plugin adds has no position in the source.
import type { Element, ElementContent, Parents, Root, RootContent, Text } from 'hast';
import { SourceText } from '../../diagnostics/source-text.js';
import { isHeading } from '../../html/tags.js';
import type { Extensions } from './extensions.js';
import { parseHeadingAttributes } from './heading-attributes.js';

interface Match {
  readonly id: number;
  /** The extension as it is written. */
  readonly text: string;
  readonly element: Element;
  readonly parent: Parents;
  /** Its index among the parent's children. */
  readonly index: number;
}

/** After the remark plugins: forgets what they have dealt with, and gives headings their ids for the rehype plugins. */
export function skipChanged(tree: Root, extensions: Extensions): void {
  const kept = new Set<number>();
  for (const { id, text, element } of findElements(tree, extensions)) {
    if (Object.keys(element.properties).length > 0) continue;
    if (element.tagName === 'pre' && !hasInfo(element, text)) continue;
    if (isHeading(element.tagName)) {
      if (textWith(element, text) === undefined) continue;
      element.properties.id = parseHeadingAttributes(text).id;
    }
    kept.add(id);
  }
  for (const id of extensions.byId.keys()) if (!kept.has(id)) extensions.byId.delete(id);
}

/** After all plugins: puts the markers where `markInText` would have led to them. */
export function markInTree(tree: Root, extensions: Extensions): void {
  for (const { id, text, element, parent, index } of findElements(tree, extensions)) {
    const marker = extensions.markers.inline(id);
    if (element.tagName === 'pre') {
      const code = plainCode(element);
      if (code && !isWrapped(element, parent) && !hasCaption(parent, index)) {
        code.properties.className = [`language-${marker}`];
      }
      continue;
    }
    const node = textWith(element, text);
    if (node === undefined) continue;
    if (isHeading(element.tagName)) node.value = node.value.replace(text, () => marker + text + marker);
    else if (!isWrapped(element, parent)) node.value = node.value.replace(text, () => marker + text);
  }
}

function findElements(tree: Root, { body, byId }: Extensions): Match[] {
  const source = new SourceText('', body.text);
  const idsByPlace = new Map<string, number>(
    Array.from(byId, ([id, { kind, start }]) => [`${kind} ${source.position(start).line}`, id] as const),
  );
  const matches = new Map<number, Match>();
  const visit = (parent: Parents): void => {
    for (const [index, element] of parent.children.entries()) {
      if (element.type !== 'element') continue;
      const id = placesOf(element)
        .map((place) => idsByPlace.get(place))
        .find((found) => found !== undefined);
      const { start, end } = byId.get(id ?? -1) ?? {};
      // Of quotes that start on one line, the innermost is the alert.
      if (id !== undefined) matches.set(id, { id, text: body.text.slice(start, end), element, parent, index });
      visit(element);
    }
  };
  visit(tree);
  return [...matches.values()];
}

/** The kind of extension that an element can have, with the lines where it may be written. */
function placesOf({ tagName, position }: Element): string[] {
  if (position === undefined) return [];
  const { start, end } = position;
  if (isHeading(tagName)) return [`heading ${Math.max(start.line, end.line - 1)}`];
  if (tagName === 'pre') return [`fence ${start.line}`];
  return tagName === 'blockquote' ? [`alert ${start.line}`, `alert ${start.line + 1}`] : [];
}

function textWith({ children }: Element, text: string): Text | undefined {
  for (const child of children) {
    const found = child.type === 'element' && child.tagName !== 'code' ? textWith(child, text) : undefined;
    if (found) return found;
    if (child.type === 'text' && child.value.includes(text)) return child;
  }
  return undefined;
}

/** The `<code>` of a block that is still as the parser made it. */
function plainCode({ properties, children }: Element): Element | undefined {
  const [code] = children;
  if (Object.keys(properties).length > 0 || children.length !== 1 || code?.type !== 'element') return undefined;
  const { className, ...others } = code.properties;
  const isPlain = Object.keys(others).length === 0 && Array.isArray(className) && className.length === 1;
  return isPlain && code.children.every(({ type }) => type === 'text') ? code : undefined;
}

/** A remark plugin that reads an option often takes it out of the fence's `meta`. */
function hasInfo(pre: Element, info: string): boolean {
  const meta = (plainCode(pre)?.data as { meta?: string } | undefined)?.meta ?? '';
  const withoutEscapes = (text: string): string => text.replaceAll('\\', '').trim();
  return /&#?\w+;/.test(info) || withoutEscapes(meta) === withoutEscapes(info.replace(/^\S+/, ''));
}

function isWrapped(element: Element, parent: Parents): boolean {
  const isAlone = parent.children.every((child) => child === element || child.position === undefined);
  return parent.type === 'element' && parent.position === undefined && isAlone;
}

/** Whether a plugin has put something right before a block, as those for titles do. */
function hasCaption({ children }: Parents, index: number): boolean {
  const isSpace = (node: RootContent | ElementContent): boolean => node.type === 'text' && node.value.trim() === '';
  let before = index - 1;
  while (before >= 0 && isSpace(children[before]!)) before--;
  return before >= 0 && children[before]!.position === undefined;
}
