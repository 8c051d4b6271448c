import { escapeHtml } from '../../base/html/escape.js';
import type { Span } from '../syntax/ast.js';
import { isLiteral, Literal, type Markup } from '../values/markup.js';
import { flatParts, StringOutput } from '../values/output.js';
import { markupOrText } from '../values/strings.js';

const SPECIAL = /[&<>"']/g;
const AMPS = /(?:amp;)*/y;

/** In evaluated code, what came from data is still data: `#evaluate("<b>$title</b>")` escapes the title alone. */
export function literalsOf(code: string | Markup): (text: string, span: Span) => string | Markup {
  if (typeof code === 'string') return (text) => text;
  if (isLiteral(code)) return (text) => new Literal(text);
  const data = dataOffsets(code);
  const parts = flatParts(code);
  return (text, { start, end }) => {
    const exact = code.text.slice(start, end) === text ? sliceOf(parts, start, end) : undefined;
    if (exact !== undefined) return exact;
    // The text may differ from its source by backslashes and doubled quotes, so each special is searched for in turn.
    const source = code.text.slice(start, end);
    let position = 0;
    const html = text.replace(SPECIAL, (special) => {
      position = source.indexOf(special, position) + 1;
      return position === 0 || data.has(start + position - 1) ? escapeHtml(special) : special;
    });
    return markupOrText(html, text);
  };
}

/** The span of a string with these parts. Undefined where it cuts through markup whose HTML is not its text. */
function sliceOf(parts: readonly (string | Markup)[], start: number, end: number): string | Markup | undefined {
  const output = new StringOutput(true);
  let offset = 0;
  for (const part of parts) {
    const text = String(part);
    const slice = text.slice(Math.max(0, start - offset), Math.max(0, end - offset));
    offset += text.length;
    if (slice === '') continue;
    if (typeof part === 'string') output.data(slice);
    else if (part.html === part.text) output.plain(slice);
    else return undefined;
  }
  return output.result();
}

/** The offsets in `text` of the special characters that `html` has escaped. */
function dataOffsets({ html, text }: Markup): Set<number> {
  const offsets = new Set<number>();
  let shift = 0;
  for (const { 0: special, index } of html === text ? [] : text.matchAll(SPECIAL)) {
    const at = index + shift;
    const isData = special === '&' ? ampsAt(html, at + 1) > ampsAt(text, index + 1) : html[at] !== special;
    if (!isData) continue;
    offsets.add(index);
    shift += escapeHtml(special).length - 1;
  }
  return offsets;
}

function ampsAt(text: string, index: number): number {
  AMPS.lastIndex = index;
  return AMPS.exec(text)?.[0].length ?? 0;
}
