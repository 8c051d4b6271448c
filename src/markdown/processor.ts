import type { Report } from '../diagnostics/diagnostic.js';
import { SourceText } from '../diagnostics/source-text.js';
import { rewriteUrls, runsScript } from '../html/urls.js';
import type { WorkerPool } from '../util/worker-pool.js';
import { assemble, type TakeTitle } from './assemble.js';
import { startConversion } from './convert.js';
import type { Document } from './document.js';
import { Highlighter } from './highlight/highlighter.js';
import { Markers } from './markers.js';
import { bodyOf } from './masked.js';
import { fromPlain, type PageHtml, pageHtml, type PlainPageHtml, type SyntaxOptions } from './page-html.js';
import { loadNative, type NativeParser, needsRemark } from './parsers/native.js';
import type { Parser } from './parsers/parser.js';

export interface MarkdownOptions extends SyntaxOptions {
  readonly highlight: boolean;
  readonly parser: 'auto' | 'remark';
  readonly remarkPlugins: readonly unknown[];
  readonly rehypePlugins: readonly unknown[];
}

export interface CompileOptions {
  readonly takeTitle: TakeTitle;
  /** The page's HTML, where another thread has made it. */
  readonly ready?: PlainPageHtml;
}

export interface MarkdownProcessor {
  /** What another thread needs to make a page's HTML. Undefined where it cannot: it has no plugins, and only the native parser. */
  readonly syntax: SyntaxOptions | undefined;
  /** Gives a promise only where there are plugins, or the page needs remark. Throws, or rejects with, a Fault. */
  compile(
    source: SourceText,
    bodyOffset: number,
    options: CompileOptions,
    report: Report,
  ): Document | Promise<Document>;
  /** For text that may be data: no calls, no plugins, no heading ids, and raw HTML stays text. */
  compileSnippet(text: string): Document;
}

/** A `<` that could start raw HTML. One that starts an autolink cannot: no tag name holds a colon. */
const TAG_START = /<(?=[a-z/!?])(?![a-z][a-z\d+.-]+:)/gi;

export async function createMarkdown(options: MarkdownOptions, pool?: WorkerPool): Promise<MarkdownProcessor> {
  const native = options.parser === 'auto' ? await loadNative() : undefined;
  const { macros, hooks } = options;
  const highlighter = new Highlighter(pool);
  const highlight = options.highlight ? highlighter.add.bind(highlighter) : undefined;
  const usual = await loadParser(options, native);
  // A plugin such as remark-math keeps the formulas, unless the config asks vsite to typeset them.
  const isLeftToPlugin = options.math === 'plain' && usual.runPlugins && !usual.render('$$\nx\n$$', '').includes('$$');
  const math = isLeftToPlugin ? false : options.math;
  const slotElements = hooks?.size
    ? (await import('./transforms/element-slots.js')).elementEdits.bind(null, hooks)
    : undefined;
  let remark: Promise<Parser> | undefined;

  return {
    syntax: native && !usual.runPlugins ? { macros, math, hooks } : undefined,

    compile(source, bodyOffset, { takeTitle, ready }, report) {
      const toDocument = ({ html, calls }: PageHtml, parser: Parser): Document => {
        const origin = { source, bodyOffset, render: (markdown: string) => parser.render(markdown, source.path) };
        return assemble(html, { origin, calls, highlight, takeTitle, slotElements, hasEmoji: true });
      };
      if (ready) return toDocument(fromPlain(ready, source, bodyOffset), usual);
      const compileWith = (parser: Parser): Document | Promise<Document> => {
        const page = pageHtml(source, bodyOffset, parser, { macros, math, hooks }, report);
        return page instanceof Promise ? page.then((made) => toDocument(made, parser)) : toDocument(page, parser);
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
      return assemble(html, {
        origin: { source, bodyOffset: 0, render },
        highlight,
        skipHeadings: true,
        hasEmoji: true,
      });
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
