const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};
const HAS_SPECIAL = /[&<>"']/;
const SPECIALS = /[&<>"']/g;
/** `replace` holds all its matches at once, which for a very long string can exhaust memory. */
const SLICE_LENGTH = 1 << 16;

/** Makes text safe between tags and inside a quoted attribute, in HTML and in XML. */
export function escapeHtml(text: string): string {
  if (!HAS_SPECIAL.test(text)) return text;
  let html = '';
  for (let start = 0; start < text.length; start += SLICE_LENGTH) {
    html += text.slice(start, start + SLICE_LENGTH).replace(SPECIALS, (special) => ENTITIES[special]!);
  }
  return html;
}

/**
 * A string that is already markup, so escaping leaves it alone. A plain JavaScript string is text.
 * To a template both are just strings: methods and comparisons see `text`.
 */
export class Markup {
  /** What is printed when escaping is on. */
  readonly html: string;
  /** The string as it would be with escaping off. It differs from `html` where data was interpolated. */
  readonly text: string;

  constructor(html: string, text: string = html) {
    this.html = html;
    this.text = text;
  }

  toString(): string {
    return this.text;
  }
}
