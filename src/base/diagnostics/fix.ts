import type { Place } from './source-text.js';

/** An edit that mends a fault. An editor offers it as a quick fix. */
export interface Fix {
  /** The text to replace. For a fault of a whole file, it is the file's name. */
  readonly wrong: string;
  readonly right: string;
  /** Where `wrong` starts in the diagnostic's file. Absent if it is not written there, as in a name that a template puts together. */
  readonly line?: number;
  readonly column?: number;
}

/** A fix that has no place yet. */
export interface Change extends Pick<Fix, 'wrong' | 'right'> {
  /** `wrong` is a key, and the diagnostic marks the key's value. */
  readonly isKey?: boolean;
}

/** A hint that comes with a fix. */
export class Suggestion {
  readonly text: string;
  readonly change: Change;

  constructor(text: string, change: Change) {
    this.text = text;
    this.change = change;
  }

  /** The same suggestion with more advice after it. */
  and(advice: string | undefined): Suggestion {
    return advice === undefined ? this : new Suggestion(`${this.text} ${advice}`, this.change);
  }

  toString(): string {
    return this.text;
  }
}

export type Hint = string | Suggestion;

/** How far from a diagnostic's mark the wrong text may stand, on a very long line. */
const REACH = 300;

/** Asks "Did you mean …?". `shown` is how the question writes the right text. */
export function suggest(change: Change, shown = `"${change.right}"`): Suggestion {
  return new Suggestion(`Did you mean ${shown}?`, change);
}

/** Finds the wrong text on the lines of a mark. A diagnostic marks a whole call or value, and often only a part is wrong. */
export function placeFix({ wrong, right, isKey = false }: Change, at: Place): Fix {
  const { source, offset, length = 0 } = at;
  const from = Math.max(0, offset - REACH);
  const around = source.text.slice(from, offset + length + REACH);
  const [start, end] = [offset - from, offset - from + length];
  const lines = around.slice(0, end + around.slice(end).search(/\n|$/));
  const found = [...new Set([wrong, wrong.replaceAll(' ', '%20')])]
    .flatMap((text) =>
      indexesOf(text, lines, lines.slice(0, start).lastIndexOf('\n') + 1).map((index) => ({ text, index })),
    )
    .map(({ text, index }) => {
      const after = lines.slice(index + text.length);
      const distance = Math.max(0, start - index, index + text.length - end);
      // In `#include('a/b.vm' 'b.vm')`, the whole string wins over the end of another.
      const isWhole = /["']/.test(lines.charAt(index - 1)) || index === start;
      return {
        text,
        index,
        cost: distance + (isWhole ? 0 : 0.5) + (isKey && !/^["']?[ \t]*[:=]/.test(after) ? REACH : 0),
      };
    })
    .sort((a, b) => a.cost - b.cost)[0];
  if (!found) return { wrong, right };
  const spelt = speltAfter(lines.slice(0, found.index), right, source.path);
  return { wrong: found.text, right: spelt, ...source.position(from + found.index) };
}

/** Where `part` stands in `text`, other than inside a longer word. */
function indexesOf(part: string, text: string, from: number): number[] {
  const joins = (index: number): boolean => /^\w\w$/.test(text.charAt(index - 1) + text.charAt(index));
  const indexes: number[] = [];
  for (let index = text.indexOf(part, from); index >= 0 && part !== ''; index = text.indexOf(part, index + 1))
    if (!joins(index) && !joins(index + part.length)) indexes.push(index);
  return indexes;
}

/** A key in a config may need quotes, and Markdown ends a bare URL at a space. */
function speltAfter(before: string, text: string, path: string): string {
  if (/\.[cm]?[jt]s$/.test(path) && /[{,]\s*$/.test(before) && !/^\w+$/.test(text)) return `'${text}'`;
  if (!/\][(:][ \t]*[^\s<)]*$/.test(before) || !/\.(?:md|markdown)$/.test(path) || /^[$#]/.test(text)) return text;
  return text.replace(/[ ()]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
}
