import type { SourceText } from '../diagnostics/source-text.js';
import { assemble, type TakeTitle } from './assemble.js';
import type { Document } from './document.js';

/** An `.html` page's body: its URLs become holes and its headings get ids. Nothing in it is a call. */
export function compileHtml(
  source: SourceText,
  bodyOffset: number,
  { takeTitle }: { takeTitle?: TakeTitle } = {},
): Document {
  return assemble(source.text.slice(bodyOffset), { origin: { source, bodyOffset, render: (html) => html }, takeTitle });
}
