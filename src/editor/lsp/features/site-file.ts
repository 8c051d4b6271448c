import type { Place, SourceText } from '../../../base/diagnostics/source-text.js';
import { lazy, memoize } from '../../../base/lazy.js';
import type { Span } from '../../../base/spans.js';
import { type EditedTemplate, type Scope, scopeAt, scopeOfBody } from '../../../check/templates/inspect.js';
import type { Language } from '../../../config/config.js';
import { type Parse, parseAsHtml } from '../../../content/markdown/syntax-tree.js';
import type { RenderContext } from '../../../render/render-context.js';
import type { PageFormat } from '../../../site/content-name.js';
import type { Page } from '../../../site/model.js';
import type { Settings } from '../../../vtl/host.js';
import type { Analysis } from '../site/analysis.js';
import type { Buffers } from '../site/buffers.js';
import { bodyOffsetOf } from '../syntax/front-matter.js';
import { MarkdownBody } from '../syntax/markdown.js';
import { parseTolerantly } from '../syntax/repair.js';
import { Scanner } from '../syntax/scanner.js';
import type { Syntax } from '../syntax/tokens.js';

/** One file as the editor has it, within the latest analysis of its site. The text may be newer than the analysis. */
export class SiteFile {
  readonly source: SourceText;
  readonly analysis: Analysis;
  readonly ctx: RenderContext;
  readonly buffers: Buffers;
  /** Undefined for a file of the theme. */
  readonly page: Page | undefined;
  /** Undefined for what is neither a page nor a template. */
  readonly format: PageFormat | undefined;
  /** Past the end of the text where the front matter is not closed. */
  readonly bodyOffset: number;
  /** Undefined where the file is no template. */
  readonly template = lazy((): EditedTemplate | undefined => {
    const { source, format, analysis, settings } = this;
    if (format !== 'vtl') return undefined;
    const name = (this.page ? undefined : analysis.nameInLayer(source.path)) ?? '';
    return { source, name, statements: parseTolerantly(source, this.#body.start, settings) };
  });
  /** The variables and the macros at an offset. */
  readonly scopeAt = memoize((offset: number): Scope => {
    const [template, { templates }] = [this.template(), this.analysis];
    return template ? scopeAt(templates, template, offset) : scopeOfBody(templates, this.page!, this.source.path);
  });
  readonly #parse: Parse;
  readonly #body: Span;

  constructor(source: SourceText, analysis: Analysis, buffers: Buffers, parse: Parse) {
    this.source = source;
    this.analysis = analysis;
    this.ctx = analysis.ctx;
    this.buffers = buffers;
    this.#parse = parse;
    this.page = analysis.pagesByFile().get(source.path);
    const isTemplate =
      analysis.isThemeTemplate(source.path) ||
      (analysis.nameInLayer(source.path) !== undefined && buffers.at(source.path)?.languageId === 'velocity');
    this.format = this.page?.entry?.format ?? (isTemplate ? 'vtl' : undefined);
    this.bodyOffset = this.page ? bodyOffsetOf(source) : 0;
    this.#body = { start: Math.min(this.bodyOffset, source.text.length), end: source.text.length };
  }

  get settings(): Settings {
    return this.ctx.theme.runtime.settingsOf(this.source);
  }

  get language(): Language {
    return this.page?.language ?? this.ctx.config.languages[0];
  }

  /** Whether an answer at the offset needs the page's own front matter or headings, and the analysis has older ones. */
  isAheadOfAnalysis(offset: number): boolean {
    const known = this.page?.entry?.source;
    if (!known || known.source === this.source || offset < this.bodyOffset) return false;
    if (this.source.text[this.urlAt(offset)?.start ?? -1] === '#') return true;
    return known.source.text.slice(0, bodyOffsetOf(known.source)) !== this.source.text.slice(0, this.bodyOffset);
  }

  /** With a `cursor`, a call that is being typed there in Markdown counts too. */
  syntax(cursor?: number): Syntax {
    if (this.format === 'vtl') return new Scanner(this.source.text, this.settings).scanTemplate(this.#body);
    if (this.format !== 'markdown') return { tokens: [], lists: [] };
    return this.#markdown().scanCalls(new Set(this.analysis.templates.index.library.keys()), this.settings, cursor);
  }

  /** The URL of a link in a page's text, which vsite resolves. What a template prints is left as it is. */
  urlAt(offset: number): Span | undefined {
    return this.format === 'markdown' || this.format === 'html' ? this.#markdown().urlAt(offset) : undefined;
  }

  isCode(offset: number): boolean {
    return this.#markdown().isCode(offset);
  }

  placeOf({ start, end }: Span): Place {
    return this.source.at(start, end - start);
  }

  textOf({ start, end }: Span): string {
    return this.source.text.slice(start, end);
  }

  /** Another file of the same site. */
  other(source: SourceText): SiteFile {
    return source.path === this.source.path ? this : new SiteFile(source, this.analysis, this.buffers, this.#parse);
  }

  #markdown(): MarkdownBody {
    return new MarkdownBody(this.source.text, this.#body.start, this.format === 'html' ? parseAsHtml : this.#parse);
  }
}
