// From a page's Markdown to its HTML: mask what is no Markdown, parse, extend, and put the formulas back.

import { ignore, type Report } from '../../base/diagnostics/diagnostic.js';
import { Fault } from '../../base/diagnostics/fault.js';
import { SourceText } from '../../base/diagnostics/source-text.js';
import { rewriteUrls, runsScript } from '../../base/html/urls.js';
import type { Span } from '../../base/spans.js';
import { withUnixLineEnds } from '../../base/text-files.js';
import type { MathMode } from '../../config/config.js';
import { Body } from './body.js';
import { maskCalls } from './calls/mask.js';
import type { Calls, ElementKind } from './document.js';
import type { ExtensionPage } from './extensions/extension.js';
import { extensionsFor } from './extensions/extensions.js';
import { moveMarksOutOfLinks } from './footnotes.js';
import { reportForeignSyntax } from './foreign-syntax.js';
import { inlineMarker, markerKeyFor } from './markers.js';
import { findFormulas } from './math/formulas.js';
import { createTypeset, maskFormulas, type Typeset } from './math/typeset.js';
import type { Parser, ParserInput } from './parsers/parser.js';
import { joinWrappedLines } from './transforms/wrapped-lines.js';

/** What decides a page's HTML, apart from the parser and its plugins. */
export interface SyntaxOptions {
  readonly math: MathMode;
  /** The names of the library's macros. */
  readonly macros: ReadonlySet<string>;
  /** The kinds of element that the theme has hooks for. */
  readonly hooks?: ReadonlySet<ElementKind>;
}

/** A page's body as HTML, with a marker for each call. It is plain data, which can pass between threads. */
export interface PageHtml {
  readonly html: string;
  readonly calls: Calls | undefined;
}

/** A `<` that could start raw HTML. One that starts an autolink cannot: no tag name holds a colon. */
const TAG_START = /<(?=[a-z/!?])(?![a-z][a-z\d+.-]+:)/gi;

/** Gives a promise only where the parser has plugins. Throws, or rejects with, a Fault. */
export function pageHtml(
  source: SourceText,
  bodyOffset: number,
  parser: Parser,
  { macros, math, hooks }: SyntaxOptions,
  report: Report,
): PageHtml | Promise<PageHtml> {
  return withinDepth(source, () => {
    const { body, calls } = maskCalls(Body.of(source, bodyOffset, parser.parse), macros, report);
    const input = prepare(body, calls, math, { report, hasCodeHook: hooks?.has('code') ?? false, isSnippet: false });
    const done = (html: string): PageHtml => {
      reportForeignSyntax(input.body, report, { pluginHtml: parser.runPlugins && html });
      return { html: finish(html, input), calls };
    };
    return (
      parser.runPlugins?.(input, source.path, report).then(done) ??
      done(parser.toHtml(input.body.text, input.extensions))
    );
  });
}

/** For Markdown that may be data: no calls and no plugins run, raw HTML stays text, and URLs that would run a script are emptied. */
export function snippetHtml(text: string, parser: Parser, math: MathMode): string {
  // With a marker after it, a `<` is text to the parser, and still opens a link destination.
  const marker = inlineMarker(markerKeyFor(text), 0);
  const source = new SourceText('Markdown text', withUnixLineEnds(text).replace(TAG_START, `<${marker}`));
  return withinDepth(source, () => {
    // Data has no place in a file to warn at. A formula that fails shows as it is written.
    const page = { report: ignore, hasCodeHook: false, isSnippet: true };
    const input = prepare(Body.of(source, 0, parser.parse), undefined, math, page, marker);
    const html = parser.toHtml(input.body.text, input.extensions).replaceAll(marker, '');
    return finish(
      rewriteUrls(html, (url) => (runsScript(url) ? '' : url)),
      input,
    );
  });
}

/** `tagMarker` is the marker that follows each `<` in a snippet. It is no part of a formula. */
function prepare(
  unmasked: Body,
  calls: Calls | undefined,
  math: MathMode,
  page: Omit<ExtensionPage, 'body' | 'typeset'>,
  tagMarker = '',
): ParserInput {
  const ofPage = createTypeset(math === 'plain', page.report);
  const typeset: Typeset = (tex, ...rest) => ofPage(tex.replaceAll(tagMarker, ''), ...rest);
  const holdsCall = ({ start, end }: Span): boolean => !!calls && unmasked.text.slice(start, end).includes(calls.key);
  const formulas = math ? findFormulas(unmasked, math === 'plain').filter((formula) => !holdsCall(formula)) : [];
  const { body, withFormulas } = maskFormulas(unmasked, formulas, typeset);
  return {
    body,
    calls,
    withFormulas,
    extensions: extensionsFor({ ...page, body, typeset: math ? typeset : undefined }),
  };
}

function finish(html: string, { withFormulas }: ParserInput): string {
  return withFormulas(joinWrappedLines(moveMarksOutOfLinks(html)));
}

/** Work on a tree is recursive, so Markdown that is nested thousands deep overflows the stack. */
function withinDepth<Result>({ path }: SourceText, work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    if (!(thrown instanceof RangeError)) throw thrown;
    const hint = 'Look for a long run of ">", "-", "*" or "[".';
    throw new Fault('markdown-syntax', 'This Markdown is nested too deeply.', { at: path, hint, cause: thrown });
  }
}
