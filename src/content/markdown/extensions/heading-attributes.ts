import type { Element, Parents, Text } from 'hast';
import { warning } from '../../../base/diagnostics/diagnostic.js';
import { isHeading } from '../../../base/html/tags.js';
import { isEscaped } from '../body.js';
import { spanOf } from '../syntax-tree.js';
import { type Extension, hasProperties } from './extension.js';

const ATTRIBUTE = String.raw`(?:#[^\s{}#"'<>\\]+|\.[A-Za-z_-][\w-]*)`;
export const BRACED_ATTRIBUTES = String.raw`\{[ \t]*${ATTRIBUTE}(?:[ \t]+${ATTRIBUTE})*[ \t]*\}`;
const AT_LINE_END = new RegExp(String.raw`${BRACED_ATTRIBUTES}(?=(?:[ \t]+#+)?[ \t]*$)`, 'm');
/** Only closing signs or an underline follow. */
const AT_HEADING_END = new RegExp(String.raw`${BRACED_ATTRIBUTES}(?=(?:[ \t]+#+|[ \t]*\n[ \t>]*[=-]+)?[ \t]*$)`);

/** Moves a `{#id .class}` from the end of a heading's text into its tag. */
export const HEADING_ATTRIBUTES: Extension = {
  // Most pages have no brace, which `includes` finds out much sooner than the pattern.
  mayApply: ({ body, isSnippet }) => !isSnippet && body.text.includes('{') && AT_LINE_END.test(body.text),
  reader({ body, report }) {
    const ids = new Set<string>();
    return (heading) => {
      if (!isHeading(heading.tagName) || hasProperties(heading)) return undefined;
      const { start, end } = spanOf(heading);
      const { 0: braces, index = 0 } = AT_HEADING_END.exec(body.text.slice(start, end)) ?? {};
      if (braces === undefined || isEscaped(body.text, start + index) || !textWith(heading, braces)) return undefined;

      const words = braces.slice(1, -1).trim().split(/\s+/);
      const after = (sign: string): string[] => words.filter((word) => word[0] === sign).map((word) => word.slice(1));
      const id = after('#').at(-1);
      if (id !== undefined && ids.has(id)) {
        const hint = 'Links lead to the first one. Give this heading another id.';
        const at = body.placeOf(start + index, braces.length);
        report(warning('duplicate-id', `An earlier heading already has the id "${id}".`, { at, hint }));
      }
      // Rehype plugins expect a heading to have its id already.
      if (id !== undefined) ids.add((heading.properties.id = id));
      return (element) => moveClasses(element, braces, after('.'));
    };
  },
};

function moveClasses(heading: Element, braces: string, classes: readonly string[]): void {
  const text = textWith(heading, braces);
  if (!text) return;
  const start = text.value.lastIndexOf(braces);
  text.value = text.value.slice(0, start).trimEnd() + text.value.slice(start + braces.length);
  const { className = [], ...others } = heading.properties;
  const all = [className, classes].flat().map(String);
  heading.properties = all.length === 0 ? others : { ...others, className: all };
}

/** A plugin may have put the heading's text into a link. */
function textWith({ children }: Parents, braces: string): Text | undefined {
  for (const child of children.toReversed()) {
    const inner = child.type === 'element' && child.tagName !== 'code' ? textWith(child, braces) : undefined;
    if (inner) return inner;
    if (child.type === 'text' && child.value.includes(braces)) return child;
  }
  return undefined;
}
