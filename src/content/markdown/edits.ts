import { firstFrom, type Span } from '../../base/spans.js';
import type { BlockCallEdit, Edit, ElementEdit, Fragment, Part } from './document.js';

/** Gives a span of the HTML with its edits made. An edit that asks for its own span names itself as `except`. */
export type Cut = (span: Span, except?: Edit) => Fragment;

export function removal({ start, end }: Span): Edit {
  return { start, end, parts: [] };
}

/** A span less the white space at its ends. */
export function trimmedSpan(html: string, from: number, to: number): Span {
  const text = html.slice(from, to);
  const start = to - text.trimStart().length;
  return { start, end: start + text.trim().length };
}

/** Of two edits that overlap, the one that starts first wins, then the longer, then the one listed first. */
export function cutter(html: string, edits: readonly Edit[]): Cut {
  const sorted = edits.toSorted((a, b) => a.start - b.start || b.end - a.end);
  const cut: Cut = ({ start, end }, except) => {
    const parts: Part[] = [];
    let copied = start;
    for (let index = firstFrom(sorted, start); index < sorted.length && sorted[index]!.start < end; index++) {
      const edit = sorted[index]!;
      if (edit.start < copied || edit.end > end || edit === except) continue;
      append(parts, html.slice(copied, edit.start));
      for (const part of 'parts' in edit ? edit.parts : [partOf(edit, cut)]) append(parts, part);
      copied = edit.end;
    }
    append(parts, html.slice(copied, end));
    return parts;
  };
  return cut;
}

function partOf(edit: Span & (BlockCallEdit | ElementEdit), cut: Cut): Part {
  if ('call' in edit)
    return { type: 'call', slot: edit.call, body: [edit.around[0], ...cut(edit.inner), edit.around[1]] };
  const pieces = edit.pieces.map((piece) => cut(piece, edit));
  const [{ facts }, [first]] = [edit.element, pieces[0]!];
  const src = typeof first === 'object' && first.type === 'image' ? first.src : undefined;
  return {
    type: 'element',
    pieces,
    slot: facts.kind === 'image' ? { ...edit.element, facts: { ...facts, src } } : edit.element,
  };
}

function append(parts: Part[], part: Part): void {
  const last = parts.at(-1);
  if (typeof part === 'string' && typeof last === 'string') parts[parts.length - 1] = last + part;
  else if (part !== '') parts.push(part);
}
