import { checkStringLength, escapeHtml, Markup, Printable, spendOnText, stringValue } from '../../vtl/host.js';

/** A string of the engine's: text, or markup. */
export type Piece = string | Markup;

const HAS_TAG = /<[a-z/!]/i;

export function isPiece(value: unknown): value is Piece {
  return typeof value === 'string' || value instanceof Markup;
}

/** What a value prints. A `#define` block or `$bodyContent` gives markup. Reading it counts towards the render's limit. */
export function pieceOf(value: unknown): Piece {
  const piece = stringValue(value, value instanceof Printable ? value.escapes : true) ?? 'null';
  spendOnText(String(piece).length);
  return piece;
}

export function htmlOf(piece: Piece): string {
  return typeof piece === 'string' ? escapeHtml(piece) : piece.html;
}

/**
 * What to encode when a value is embedded in another language. Markup with tags is embedded as HTML, so the data in it
 * stays escaped. Without tags, as in `"$a & $b"`, it is just a text.
 */
export function embeddable(value: unknown): string {
  const piece = pieceOf(value);
  return piece instanceof Markup && HAS_TAG.test(piece.html) ? piece.html : String(piece);
}

/** Text if every piece is text. Otherwise markup, in which the pieces of text are escaped. */
export function concat(pieces: readonly Piece[]): Piece {
  const length = pieces.reduce((sum, piece) => sum + String(piece).length, 0);
  checkStringLength(length);
  spendOnText(length);
  const text = pieces.join('');
  return pieces.every((piece) => typeof piece === 'string') ? text : new Markup(pieces.map(htmlOf).join(''), text);
}

/** Applies a change that keeps HTML whole, and so leaves markup as markup. */
export function mapPiece(piece: Piece, change: (string: string) => string): Piece {
  return typeof piece === 'string' ? change(piece) : new Markup(change(piece.html), change(piece.text));
}
