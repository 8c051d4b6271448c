import type { Element, Text } from 'hast';
import { warning } from '../../../base/diagnostics/diagnostic.js';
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
  tags: ['h1', 'h2', 'h3', 'h4', 'h5', 'h6'],
  // Most pages have no brace, which `includes` finds out much sooner than the pattern.
  mayApply: ({ body, isSnippet }) => !isSnippet && body.text.includes('{') && AT_LINE_END.test(body.text),
  reader({ body, report }) {
    const ids = new Set<string>();
    return (heading) => {
      if (hasProperties(heading)) return undefined;
      const { start, end } = spanOf(heading);
      const { 0: braces, index = 0 } = AT_HEADING_END.exec(body.text.slice(start, end)) ?? {};
      if (braces === undefined || isEscaped(body.text, start + index) || textsOfBraces(heading).length === 0)
        return undefined;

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
      return (element) => moveClasses(element, after('.'));
    };
  },
};

function moveClasses(heading: Element, classes: readonly string[]): void {
  const texts = textsOfBraces(heading);
  if (texts.length === 0) return;
  const [first, last] = [texts[0]!, texts.at(-1)!];
  const kept =
    first.value.slice(0, first.value.lastIndexOf('{')).trimEnd() + last.value.slice(last.value.lastIndexOf('}') + 1);
  first.value = kept;
  removeTexts(heading, texts.slice(1));
  const { className = [], ...others } = heading.properties;
  const all = [className, classes].flat().map(String);
  heading.properties = all.length === 0 ? others : { ...others, className: all };
}

/** The texts from the last `{` to its `}`. There are several where the parser has taken a `_` of the id for emphasis. */
function textsOfBraces(heading: Element): Text[] {
  const texts = textsIn(heading);
  const first = texts.findLastIndex(({ value }) => value.includes('{'));
  return first === -1 ? [] : texts.slice(first, texts.findLastIndex(({ value }) => value.includes('}')) + 1);
}

function textsIn({ children }: Element): Text[] {
  return children.flatMap((child) =>
    child.type === 'text' ? child : child.type === 'element' && child.tagName !== 'code' ? textsIn(child) : [],
  );
}

/** Also removes each element that held nothing else. Returns whether that leaves `parent` empty. */
function removeTexts(parent: Element, texts: readonly Text[]): boolean {
  const hadChildren = parent.children.length > 0;
  parent.children = parent.children.filter((child) =>
    child.type === 'element' ? !removeTexts(child, texts) : !texts.includes(child as Text),
  );
  return hadChildren && parent.children.length === 0;
}
