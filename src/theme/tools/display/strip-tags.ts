import { tagsIn } from '../../../markdown/html/tags.js';
import { plainText } from '../../../markdown/html/text.js';
import { mapPiece, type Piece } from '../strings.js';

/** Markup that loses all its tags becomes the text that a reader saw, fit for an attribute, a title or JSON. */
export function stripTags(piece: Piece, allowed: readonly string[]): Piece {
  if (typeof piece !== 'string' && allowed.length === 0) return plainText(piece.html);
  return mapPiece(piece, (html) => {
    let kept = '';
    let from = 0;
    for (const tag of tagsIn(html)) {
      if (allowed.includes(tag.name)) continue;
      kept += html.slice(from, tag.start);
      from = tag.next;
    }
    return kept + html.slice(from);
  });
}
