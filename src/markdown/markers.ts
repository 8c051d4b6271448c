import { attributesOf } from '../html/attributes.js';
import { COMMENT, tagsIn, trackOpen } from '../html/tags.js';
import { replaceSpans, type Span } from '../util/spans.js';

export interface FoundMarker extends Span {
  readonly id: number;
}

/** Where the parser put a marker. Scripts, comments and the names in a tag count as code. */
export type Context = 'text' | 'attribute' | 'code';

const CODE_ELEMENTS = new Set(['code', 'pre']);
const CODE_ATTRIBUTE = /^(?:on|srcdoc$)/;

/**
 * Numbered tokens that pass through any Markdown parser unchanged, in text and in URLs, and that the page's own text
 * cannot be taken for. They start and end with punctuation, as a call does, so emphasis around them works the same.
 */
export class Markers {
  readonly #key: string;
  readonly #pattern: RegExp;

  constructor(text: string) {
    let suffix = 0;
    // The text may hold the markers of an earlier step, in either form.
    while (text.includes(`vsite${suffix}x`)) suffix++;
    this.#key = `vsite${suffix}x`;
    // A plugin that parses raw HTML turns the block form into a comment.
    this.#pattern = new RegExp(String.raw`\+${this.#key}(\d+)\+|<(?:!--)?\?${this.#key}(\d+)\?(?:--)?>`, 'g');
  }

  inline(id: number): string {
    return `+${this.#key}${id}+`;
  }

  /** A processing instruction: alone on a line it is a block of its own, which needs no blank lines around it. */
  block(id: number): string {
    return `<?${this.#key}${id}?>`;
  }

  find(text: string): FoundMarker[] {
    return Array.from(text.matchAll(this.#pattern), (found) => ({
      id: Number(found[1] ?? found[2]),
      start: found.index,
      end: found.index + found[0].length,
    }));
  }

  replace(text: string, replacement: (id: number) => string): string {
    return text.replace(this.#pattern, (_, inline?: string, block?: string) => replacement(Number(inline ?? block)));
  }

  /** The text with a marker at each offset. The offsets are in order, and each marker's id is its index. */
  insert(text: string, offsets: readonly number[]): string {
    return replaceSpans(
      text,
      offsets.map((start, id) => ({ start, end: start, text: this.inline(id) })),
    );
  }

  /** Where each marker stands in rendered HTML. One in an autolink, which is in both, counts as in the attribute. */
  contexts(html: string): Map<number, Context> {
    const contexts = new Map<number, Context>();
    const note = (text: string, context: Context): void => {
      if (!text.includes(this.#key)) return;
      for (const { id } of this.find(text)) if (contexts.get(id) !== 'attribute') contexts.set(id, context);
    };
    const openCode: string[] = [];
    let from = 0;
    for (const tag of tagsIn(html)) {
      const isBlockMarker = tag.name === COMMENT && html.startsWith(`<?${this.#key}`, tag.start);
      note(html.slice(from, isBlockMarker ? tag.end : tag.start), openCode.length > 0 ? 'code' : 'text');
      for (const { name, value } of attributesOf(tag)) {
        note(value, tag.name === 'code' || CODE_ATTRIBUTE.test(name) ? 'code' : 'attribute');
      }
      // A forgotten `</code>` must not turn off the calls in the rest of the page.
      if (tag.isClosing && tag.name === 'p' && !openCode.includes('pre')) openCode.length = 0;
      if (CODE_ELEMENTS.has(tag.name)) trackOpen(openCode, tag);
      from = tag.next;
    }
    note(html.slice(from), openCode.length > 0 ? 'code' : 'text');
    return contexts;
  }
}
