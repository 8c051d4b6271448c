import type { Heading } from '../../markdown/document.js';

/** One item of `$page.toc`. */
export interface TocEntry {
  readonly title: string;
  readonly id: string;
  /** `#` and the id. */
  readonly url: string;
  readonly level: number;
  readonly children: readonly TocEntry[];
}

/** Nests each heading under the nearest one before it that is of a higher rank. */
export function tableOfContents(headings: readonly Heading[]): readonly TocEntry[] {
  const entries: TocEntry[] = [];
  for (let index = 0; index < headings.length;) {
    const { text, id, level } = headings[index++]!;
    const firstChild = index;
    while (index < headings.length && headings[index]!.level > level) index++;
    const children = tableOfContents(headings.slice(firstChild, index));
    entries.push(Object.freeze({ title: text, id, url: `#${id}`, level, children }));
  }
  return Object.freeze(entries);
}
