// Pairs the opening and closing tags of shortcodes, and converts them from the inside out.
import type { Replacement, Span } from '../../base/spans.js';
import { continuationAt, placeAt } from '../markdown/forms.js';
import { applyEdits, Parsed } from '../markdown/parsed.js';
import type { Conversion } from '../model.js';
import { quote } from '../notes.js';
import type { Shortcode } from './library.js';

export type ShortcodeTag = Span &
  (
    | { readonly kind: 'escaped'; readonly text: string }
    /** With no name, it closes the last tag that is open. */
    | { readonly kind: 'closing'; readonly name?: string }
    /** A tag that is `opening` and is never closed counts as `single`. */
    | { readonly kind: 'opening' | 'single'; readonly shortcode: Shortcode }
  );

export interface ShortcodeSyntax {
  readonly findTags: (text: string) => ShortcodeTag[];
  /** Undefined leaves a shortcode in code as it is written. `before` is the text that leads up to it. */
  readonly convert: (shortcode: Shortcode, place: { isInCode: boolean; before: string }) => string | undefined;
  /** Whether a shortcode's body is code, in which only escapes count. */
  readonly holdsCode?: (name: string) => boolean;
}

export function convertNested(
  text: string,
  syntax: ShortcodeSyntax,
  conversion: Conversion,
  isAllCode = false,
): string {
  const tags = syntax.findTags(text);
  const parsed = new Parsed(text);
  const edits: Replacement[] = [];
  for (let index = 0; index < tags.length; index++) {
    const tag = tags[index]!;
    if (tag.kind === 'escaped') edits.push(tag);
    if (tag.kind !== 'opening' && tag.kind !== 'single') continue;
    const closingAt = tag.kind === 'opening' ? findClosing(tags, index, tag.shortcode.name) : undefined;
    const closing = closingAt === undefined ? undefined : tags[closingAt];
    const span = { start: tag.start, end: (closing ?? tag).end };
    index = closingAt ?? index;
    // The shortcodes ran before Markdown did, so one that is only indented is not in code.
    const isInCode =
      isAllCode || (!conversion.isHtml && parsed.isCode(tag.start) && !isOnlyIndented(parsed, tag.start));
    const inner = closing && withoutPrefix(text.slice(tag.end, closing.start), continuationAt(text, tag.start));
    const body = inner && convertNested(inner, syntax, conversion, isInCode || syntax.holdsCode?.(tag.shortcode.name));
    const written = syntax.convert(
      { ...tag.shortcode, body },
      { isInCode, before: text.slice(Math.max(0, tag.start - 12), tag.start) },
    );
    if (written !== undefined) edits.push(placeAt(text, span, written));
    else if (!/<!--(?![^]*-->)/.test(text.slice(0, tag.start))) {
      const source = text.slice(tag.start, tag.end);
      conversion.todo(`${quote(source)} stands in code, where no macro runs. Put in what it printed.`, source);
    }
  }
  return applyEdits(text, edits);
}

function isOnlyIndented(parsed: Parsed, offset: number): boolean {
  const code = parsed
    .all('code')
    .find(({ position }) => position!.start.offset! <= offset && offset < position!.end.offset!);
  return code !== undefined && /^\s*\{[{%]/.test(parsed.sourceOf(code));
}

/** The body's lines have the quote marks of the place where it stands, and get them again when it is put back. */
function withoutPrefix(body: string, prefix: string): string {
  return prefix.includes('>') ? body.replace(new RegExp(`\\n[ >]{0,${prefix.length}}`, 'g'), '\n') : body;
}

function findClosing(tags: readonly ShortcodeTag[], opening: number, name: string): number | undefined {
  let depth = 1;
  for (let index = opening + 1; index < tags.length; index++) {
    const tag = tags[index]!;
    const hasNames = tag.kind !== 'closing' || tag.name !== undefined;
    if (
      tag.kind === 'opening' &&
      (tag.shortcode.name === name || tags.some((it) => it.kind === 'closing' && it.name === undefined))
    )
      depth++;
    else if (tag.kind === 'closing' && (!hasNames || tag.name === name) && --depth === 0) return index;
  }
  return undefined;
}
