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
