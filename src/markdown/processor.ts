import type { Report } from '../diagnostics/diagnostic.js';
import { SourceText } from '../diagnostics/source-text.js';
import { rewriteUrls, runsScript } from '../html/urls.js';
import { assemble, type TakeTitle } from './assemble.js';
import { maskCalls } from './calls/mask.js';
import { startConversion } from './convert.js';
import type { Document, ElementKind } from './document.js';
import { Highlighter } from './highlight/highlighter.js';
import { Markers } from './markers.js';
import { bodyOf } from './masked.js';
import { loadNative, type NativeParser, needsRemark } from './parsers/native.js';
import type { Parser } from './parsers/parser.js';
import { foreignSyntaxWarning, mathOffWarning } from './unsupported-syntax.js';

export interface MarkdownOptions {
  readonly highlight: boolean;
  readonly math: boolean;
  readonly parser: 'auto' | 'remark';
  readonly remarkPlugins: readonly unknown[];
  readonly rehypePlugins: readonly unknown[];
  /** The names of the library's macros. */
  readonly macros: ReadonlySet<string>;
  /** The kinds of element that the theme has hooks for. */
  readonly hooks?: ReadonlySet<ElementKind>;
}

export interface MarkdownProcessor {
  /** Gives a promise only where there are plugins, or the page needs remark. Throws, or rejects with, a Fault. */
  compile(
    source: SourceText,
    bodyOffset: number,
    options: { readonly takeTitle: TakeTitle },
    report: Report,
  ): Document | Promise<Document>;
  /** For text that may be data: no calls, no plugins, no heading ids, and raw HTML stays text. */
  compileSnippet(text: string): Document;
}

/** A `<` that could start raw HTML. One that starts an autolink cannot: no tag name holds a colon. */
const TAG_START = /<(?=[a-z/!?])(?![a-z][a-z\d+.-]+:)/gi;

export async function createMarkdown(options: MarkdownOptions): Promise<MarkdownProcessor> {
  const native = options.parser === 'auto' ? await loadNative() : undefined;
  const { macros, math, hooks } = options;
  const highlighter = new Highlighter();
  const highlight = options.highlight ? highlighter.add.bind(highlighter) : undefined;
  const usual = await loadParser(options, native);
  const slotElements = hooks?.size
    ? (await import('./transforms/element-slots.js')).elementEdits.bind(null, hooks)
    : undefined;
  let remark: Promise<Parser> | undefined;

  return {
    compile(source, bodyOffset, { takeTitle }, report) {
      const compileWith = (parser: Parser): Document | Promise<Document> => {
        const render = (markdown: string): string => parser.render(markdown, source.path);
        const { body, calls } = maskCalls(bodyOf(source, bodyOffset), { macros, render, report });
        const conversion = startConversion(body, { render, report, math, calls, keepsInfo: hooks?.has('code') });
        const finish = (html: string): Document => {
          const rendered = { body: conversion.body, render, pluginHtml: parser.runPlugins && html };
          for (const found of [foreignSyntaxWarning(rendered), !math && mathOffWarning(rendered)])
            if (found) report(found);
          const origin = { source, bodyOffset, render };
          return assemble(conversion.finish(html), { origin, calls, highlight, takeTitle, slotElements });
        };
        return (
          parser.runPlugins?.(conversion, source.path, report).then(finish) ?? finish(render(conversion.markdown()))
        );
      };
      if (native === undefined || !needsRemark(source.text)) return compileWith(usual);
      return (remark ??= loadParser(options, undefined)).then(compileWith);
    },

    compileSnippet(text) {
      const source = new SourceText('Markdown text', text);
      const render = (markdown: string): string => renderSnippet(markdown, (safe) => usual.renderPlain(safe));
      // Data has no place in a file to warn at. A formula that fails shows as it is written.
      const conversion = startConversion(bodyOf(source, 0), {
        render,
        report: () => undefined,
        math,
        skipHeadings: true,
      });
      const html = conversion.finish(render(conversion.markdown()));
      return assemble(html, { origin: { source, bodyOffset: 0, render }, highlight, skipHeadings: true });
    },
  };
}

async function loadParser(options: MarkdownOptions, native: NativeParser | undefined): Promise<Parser> {
  const { remarkPlugins, rehypePlugins } = options;
  if (native !== undefined && remarkPlugins.length + rehypePlugins.length === 0) {
    return { render: native.toHtml, renderPlain: native.toHtml };
  }
  const { createUnifiedParser } = await import('./parsers/unified.js');
  return createUnifiedParser(remarkPlugins, rehypePlugins, native);
}

/** Renders Markdown that may be data: raw HTML stays text, and URLs that would run a script are emptied. */
function renderSnippet(text: string, render: (markdown: string) => string): string {
  // With a marker after it, a `<` is text to the parser, and still opens a link destination.
  const marker = new Markers(text).inline(0);
  const html = render(text.replace(TAG_START, `<${marker}`)).replaceAll(marker, '');
  return rewriteUrls(html, (url) => (runsScript(url) ? '' : url));
}
