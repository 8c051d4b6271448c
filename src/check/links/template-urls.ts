import type { Place, SourceText } from '../../diagnostics/source-text.js';
import { memoize } from '../../util/lazy.js';
import { type Span, walk } from '../../vtl/host.js';
import type { Template } from '../templates/template-index.js';
import { findSpelled } from './spellings.js';

/** A URL that a template puts together, such as `/tags/$tag/`, as the pieces of text around its references. */
interface Pattern {
  readonly pieces: readonly string[];
  readonly place: Place;
}

type ReadFile = (name: string) => SourceText | undefined;

const URL_ATTRIBUTE = /\b(?:href|src|action|poster)=(["'])((?:\([^()\n]*\)|(?!\1)[^(\n])*)\1/dg;
const URL_FUNCTION = /\burl\(\s*(["']?)((?:\([^()\n]*\)|(?!\1\s*\))[^()\n])*)\1\s*\)/dgi;
const REFERENCE = /\$!?(?:\{[^}]*\}|[a-z_]\w*(?:\.[a-z_]\w*(?:\([^)]*\))?)*)/i;

/** Finds the URLs of finished pages in the templates that printed them. */
export class TemplateUrls {
  readonly #textsOf = memoize(textsOf);
  readonly #patternsOf = memoize(patternsOf);
  readonly #includedBy: (template: Template) => SourceText[];

  constructor(readThemeFile: ReadFile) {
    this.#includedBy = memoize((template: Template) => includedBy(template, readThemeFile));
  }

  /** Where the URL is typed in full: in the template, other than in a comment, or in a file that it includes. */
  typed(template: Template, spellings: readonly string[]): Place[] {
    const own = findSpelled(template.source, spellings).filter(({ offset }) =>
      this.#textsOf(template).some(({ start, end }) => offset >= start && offset < end),
    );
    return [...own, ...this.#includedBy(template).flatMap((source) => findSpelled(source, spellings))];
  }

  /** The attribute or `url()` that could have made the URL and has the most of it as plain text. */
  assembled(templates: readonly Template[], url: string): Place[] {
    const weight = ({ pieces }: Pattern): number => pieces.join('').length;
    const fitting = templates.flatMap(this.#patternsOf).filter(({ pieces }) => fits(url, pieces));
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
  return spans;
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

function patternsOf({ source, statements }: Template): Pattern[] {
  return [...source.text.matchAll(URL_ATTRIBUTE), ...source.text.matchAll(URL_FUNCTION)].flatMap((found) => {
    const pieces = found[2]!.split(REFERENCE);
    const isWithin = found.index >= (statements[0]?.start ?? 0) && found.index < (statements.at(-1)?.end ?? 0);
    if (!isWithin || pieces.length < 2 || pieces.join('') === '') return [];
    return { pieces, place: source.at(found.indices![2]![0], found[2]!.length) };
  });
}

function fits(url: string, pieces: readonly string[]): boolean {
  if (!url.startsWith(pieces[0]!) || !url.endsWith(pieces.at(-1)!)) return false;
  let position = 0;
  return pieces.every((piece) => {
    const found = url.indexOf(piece, position);
    position = found + piece.length;
    return found !== -1;
  });
}
