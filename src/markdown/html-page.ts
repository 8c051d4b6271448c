import type { Report } from '../diagnostics/diagnostic.js';
import type { SourceText } from '../diagnostics/source-text.js';
import { assemble, type TakeTitle } from './assemble.js';
import type { Document } from './document.js';
import { bodyOf } from './masked.js';
import { foreignSyntaxWarning } from './unsupported-syntax.js';

/** An `.html` page's body: its URLs become slots and its headings get ids. Nothing in it is a call. */
export function compileHtml(
  source: SourceText,
  bodyOffset: number,
  { takeTitle }: { takeTitle?: TakeTitle } = {},
): Document {
  return assemble(source.text.slice(bodyOffset), { origin: { source, bodyOffset, render: (html) => html }, takeTitle });
}

export function warnOfForeignTags(source: SourceText, bodyOffset: number, report: Report): void {
  const found = foreignSyntaxWarning(
    { body: bodyOf(source, bodyOffset), render: (html) => html, pluginHtml: undefined },
    'html',
  );
  if (found) report(found);
}
