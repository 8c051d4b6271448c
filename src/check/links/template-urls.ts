import type { Place, SourceText } from '../../base/diagnostics/source-text.js';
import { memoize } from '../../base/lazy.js';
import { mergedSpans, type Span, spanAt } from '../../base/spans.js';
import { walk } from '../../vtl/host.js';
import type { Template } from '../templates/template-index.js';
import { SourceSearch } from './source-search.js';
import { type Pattern, UrlPatterns } from './url-patterns.js';

type ReadFile = (name: string) => SourceText | undefined;

/** Finds the URLs of finished pages in the templates that printed them. */
export class TemplateUrls {
  readonly #textsOf = memoize(textsOf);
  readonly #patternsOf = memoize((template: Template) => new UrlPatterns(template));
  readonly #searchOf: (template: Template) => SourceSearch;
  readonly #outsideComments = memoize((template: Template) =>
    memoize((places: readonly Place[]) =>
      places.filter(({ source, offset }) => source !== template.source || spanAt(this.#textsOf(template), offset)),
    ),
  );

  constructor(readThemeFile: ReadFile) {
    this.#searchOf = memoize(
      (template: Template) => new SourceSearch([...new Set([template.source, ...includedBy(template, readThemeFile)])]),
    );
  }

  /** Where the URL is typed in full: in the template, other than in a comment, or in a file that it includes. */
  typed(template: Template, spellings: readonly string[]): readonly Place[] {
    return this.#outsideComments(template)(this.#searchOf(template).find(spellings));
  }

  /** The attribute or `url()` that could have made the URL and has the most of it as plain text. */
  assembled(templates: readonly Template[], url: string): Place[] {
    const weight = ({ pieces }: Pattern): number => pieces.join('').length;
    const fitting = templates.flatMap((template) => this.#patternsOf(template).fitting(url));
    const best = fitting.sort((a, b) => weight(b) - weight(a))[0];
    return best ? [best.place] : [];
  }
}

function textsOf({ statements }: Template): Span[] {
  const spans: Span[] = [];
  walk(statements, (node) => {
    // A lone "#word", as in href="#top", is parsed as a call.
    if (node.type === 'text' || node.type === 'string' || (node.type === 'call' && !node.parenthesised))
      spans.push(node);
  });
  return mergedSpans(spans);
}

function includedBy({ statements }: Template, read: ReadFile): SourceText[] {
  const names: string[] = [];
  walk(statements, (node) => {
    if (node.type === 'include')
      names.push(...node.files.flatMap((file) => (file.type === 'string' ? file.value : [])));
  });
  return names.flatMap((name) => {
    try {
      return read(name) ?? [];
    } catch {
      // The check of the templates has reported that this file cannot be read.
      return [];
    }
  });
}
