import { groupBy } from '../../base/collections.js';
import type { Place } from '../../base/diagnostics/source-text.js';
import type { Template } from '../templates/template-index.js';

/** A URL that a template puts together, such as `/tags/$tag/`, as the pieces of text around its references. */
export interface Pattern {
  readonly pieces: readonly string[];
  readonly place: Place;
}

const URL_ATTRIBUTE = /\b(?:href|src|action|poster)=(["'])((?:\([^()\n]*\)|(?!\1)[^(\n])*)\1/dg;
const URL_FUNCTION = /\burl\(\s*(["']?)((?:\([^()\n]*\)|(?!\1\s*\))[^()\n])*)\1\s*\)/dgi;
const REFERENCE = /\$!?(?:\{[^}]*\}|[a-z_]\w*(?:\.[a-z_]\w*(?:\([^)]*\))?)*)/i;

/** The patterns of one template. Each is filed under its rarest piece, so that a URL is not tried against them all. */
export class UrlPatterns {
  readonly #byPiece: ReadonlyMap<string, readonly Pattern[]>;
  readonly #pieceLengths: ReadonlySet<number>;

  constructor(template: Template) {
    const alike = groupBy(patternsOf(template), ({ pieces }) => pieces.join('\0'));
    const patterns = Array.from(alike.values(), ([first]) => first!);
    const uses = groupBy(
      patterns.flatMap(({ pieces }) => pieces),
      (piece) => piece,
    );
    const rarestPiece = ({ pieces }: Pattern): string =>
      pieces.filter((piece) => piece !== '').sort((a, b) => uses.get(a)!.length - uses.get(b)!.length)[0]!;
    this.#byPiece = groupBy(patterns, rarestPiece);
    this.#pieceLengths = new Set(Array.from(this.#byPiece.keys(), ({ length }) => length));
  }

  /** The patterns that could have made a URL, in the order of the template. */
  fitting(url: string): Pattern[] {
    const found = new Set<Pattern>();
    for (const length of this.#pieceLengths) {
      for (let start = 0; start + length <= url.length; start++) {
        for (const pattern of this.#byPiece.get(url.slice(start, start + length)) ?? []) found.add(pattern);
      }
    }
    return [...found].filter(({ pieces }) => fits(url, pieces)).sort((a, b) => a.place.offset - b.place.offset);
  }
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
