import { slug } from 'github-slugger';
import type { Replacement } from '../../base/spans.js';
import type { Dialect } from '../model.js';
import { endOfHeadingText } from './attribute-lists.js';
import { withEmoji } from './emoji.js';
import { GENERATED, htmlAttributes } from './forms.js';
import { type Parsed, textOfNode, titleHeadingOf } from './parsed.js';

const OWN_ATTRIBUTES = /\s*\{ *((?:[.#][^\s{}]+ *)+)\}$/;

/**
 * Gives each heading its old id, where vsite would choose another, so that links from anywhere still land.
 * `linked` holds the anchors that the site's own pages link to.
 */
export function headingIdEdits(parsed: Parsed, dialect: Dialect, linked: ReadonlySet<string>): Replacement[] {
  const title = titleHeadingOf(parsed);
  const headings = parsed.all('heading').map((node) => {
    const text = textOfNode(node);
    const attributes = OWN_ATTRIBUTES.exec(text);
    return {
      node,
      text: text.slice(0, attributes?.index).trim(),
      attributes,
      ownId: /#(\S+)/.exec(attributes?.[1] ?? '')?.[1],
    };
  });
  const taken = new Set(headings.map(({ ownId }) => ownId));
  return headings.flatMap(({ node, text, attributes, ownId }) => {
    // What a call or a reference prints is not known here.
    if (ownId !== undefined || text === '' || text.includes(GENERATED)) return [];
    const shown = dialect.emoji ? withEmoji(text) : text;
    const old = unusedId(dialect.headingId(shown, text), dialect.idSeparator ?? '-', taken);
    const own = unusedId(slug(shown), '-', taken);
    taken.add(old);
    // A link to the title lands at the top of the page with any id.
    if (own === old || (node === title && !linked.has(old)) || /[\s{}#"'<>\\]/.test(old)) return [];
    const at = endOfHeadingText(node) - (attributes ? 1 : 0);
    if (attributes) return { start: at, end: at, text: ` #${old}` };
    if (linked.has(own)) return { start: at, end: at, text: ` <a${htmlAttributes([['id', old]])}></a>` };
    return { start: at, end: at, text: ` {#${old}}` };
  });
}

function unusedId(base: string, separator: string, taken: ReadonlySet<string | undefined>): string {
  let id = base;
  for (let number = 1; id === '' || taken.has(id); number++) id = `${base}${separator}${number}`;
  return id;
}
