import type { Place } from '../../diagnostics/source-text.js';
import { memoize } from '../../render/lazy.js';
import { type Span, walk } from '../../vtl/host.js';
import type { Template } from '../templates/catalogue.js';
import { findSpelled } from './spellings.js';

/** A URL that a template puts together, such as `/tags/$tag/`, as the pieces of text around its references. */
interface Pattern {
  readonly pieces: readonly string[];
  readonly place: Place;
}

const URL_ATTRIBUTE = /\b(?:href|src|action|poster)=(["'])((?:\([^()\n]*\)|(?!\1)[^(\n])*)\1/dg;
const REFERENCE = /\$!?(?:\{[^}]*\}|[a-z_]\w*(?:\.[a-z_]\w*(?:\([^)]*\))?)*)/i;

/** Finds the URLs of finished pages in the templates that printed them. */
export class TemplateUrls {
  readonly #textsOf = memoize(textsOf);
  readonly #patternsOf = memoize(patternsOf);

  /** Where the URL is typed in full, other than in a comment. */
  typed(template: Template, spellings: readonly string[]): Place[] {
    return findSpelled(template.source, spellings).filter(({ offset }) =>
      this.#textsOf(template).some(({ start, end }) => offset >= start && offset < end),
    );
  }

  /** The attribute that could have made the URL and has the most of it as plain text. */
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

function patternsOf({ source, statements }: Template): Pattern[] {
  return Array.from(source.text.matchAll(URL_ATTRIBUTE)).flatMap((found) => {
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
