import type { Report } from '../../base/diagnostics/diagnostic.js';
import { SourceText } from '../../base/diagnostics/source-text.js';
import type { WorkerPool } from '../../base/worker-pool.js';
import { assemble, type TakeTitle } from './assemble.js';
import { type PageHtml, pageHtml, snippetHtml, type SyntaxOptions } from './convert.js';
import type { Document } from './document.js';
import { highlightAhead } from './highlight/highlighter.js';
import { loadNative, needsRemark } from './parsers/native.js';
import type { Parser } from './parsers/parser.js';
import type { Parse } from './syntax-tree.js';

export interface MarkdownOptions extends SyntaxOptions {
  readonly highlight: boolean;
  readonly parser: 'auto' | 'remark';
  readonly remarkPlugins: readonly unknown[];
  readonly rehypePlugins: readonly unknown[];
}

export interface CompileOptions {
  readonly takeTitle: TakeTitle;
  /** The page's HTML, where another thread has made it. */
  readonly ready?: PageHtml;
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
  /** Knows the syntax that plugins add. */
  readonly parse: Parse;
}

export async function createMarkdown(options: MarkdownOptions, pool?: WorkerPool): Promise<MarkdownProcessor> {
  const native = options.parser === 'auto' ? await loadNative() : undefined;
  const { macros, hooks, highlight: highlights } = options;
  const workAhead = highlightAhead(pool);
  const usual = await loadParser(options, native);
  // A plugin such as remark-math keeps the formulas, unless the config asks vsite to typeset them.
  const isLeftToPlugin =
    options.math === 'plain' && usual.runPlugins && usual.parse('$$\nx\n$$').children[0]?.type !== 'paragraph';
  const math = isLeftToPlugin ? false : options.math;
  const slotElements = hooks?.size
    ? (await import('./transforms/element-slots.js')).elementEdits.bind(null, hooks)
    : undefined;
  let remark: Promise<Parser> | undefined;

  return {
    syntax: native && !usual.runPlugins ? { macros, math, hooks } : undefined,

    parse: usual.parse,
    compile(source, bodyOffset, { takeTitle, ready }, report) {
      const toDocument = ({ html, calls }: PageHtml): Document => {
        const document = assemble(html, { source, calls, highlights, takeTitle, slotElements, hasEmoji: true });
        workAhead(document);
        return document;
      };
      const compileWith = (parser: Parser): Document | Promise<Document> => {
        const page = ready ?? pageHtml(source, bodyOffset, parser, { macros, math, hooks }, report);
        return page instanceof Promise ? page.then(toDocument) : toDocument(page);
      };
      if (ready || native === undefined || !needsRemark(source.text)) return compileWith(usual);
      return (remark ??= loadParser(options, undefined)).then(compileWith);
    },
    compileSnippet(text) {
      const source = new SourceText('Markdown text', text);
      return assemble(snippetHtml(text, usual, math), { source, highlights, skipHeadings: true, hasEmoji: true });
    },
  };
}

/** An `.html` page's body: its URLs become slots and its headings get ids. Nothing in it is a call. */
export function compileHtml(source: SourceText, bodyOffset: number, takeTitle?: TakeTitle): Document {
  return assemble(source.text.slice(bodyOffset), { source, takeTitle });
}

export async function loadParser(
  { remarkPlugins, rehypePlugins }: Pick<MarkdownOptions, 'remarkPlugins' | 'rehypePlugins'>,
  native: Parser | undefined,
): Promise<Parser> {
  if (native !== undefined && remarkPlugins.length + rehypePlugins.length === 0) return native;
  const { createUnifiedParser } = await import('./parsers/unified.js');
  return createUnifiedParser(remarkPlugins, rehypePlugins, native);
}
