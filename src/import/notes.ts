import type { ImportedPage } from './model.js';

/** One line of the report. */
export interface Note {
  /** `todo` needs the owner's work. `changed` is done, but not quite as it was. */
  readonly kind: 'todo' | 'changed';
  readonly message: string;
  /** A page, or the name of a file in the old site. */
  readonly about: ImportedPage | string;
  /** Text of the new page, by which the report finds the line. */
  readonly near?: string;
}

export class Notes {
  readonly all: Note[] = [];

  todo(about: Note['about'], message: string, near?: string): void {
    this.all.push({ kind: 'todo', about, message, near });
  }

  changed(about: Note['about'], message: string, near?: string): void {
    this.all.push({ kind: 'changed', about, message, near });
  }
}

/** A short quotation of someone's text, as a code span. */
export function quote(text: string): string {
  const line = text.trim().replace(/\s+/g, ' ');
  const short = line.length > 70 ? `${line.slice(0, 70)}…` : line;
  const longest = Math.max(0, ...Array.from(short.matchAll(/`+/g), ([run]) => run.length));
  return longest === 0 ? `\`${short}\`` : `${'`'.repeat(longest + 1)} ${short} ${'`'.repeat(longest + 1)}`;
}

export function quoteAll(texts: Iterable<string>): string {
  return Array.from(texts, quote).join(', ');
}
