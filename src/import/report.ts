// `import-report.md`: what is left to do, and what changed, by file and line.
import { relative, sep } from 'node:path';
import { groupBy } from '../base/collections.js';
import type { Diagnostic } from '../base/diagnostics/diagnostic.js';
import { countOf } from '../base/diagnostics/format.js';
import { withoutMarks } from './markdown/forms.js';
import type { Note } from './notes.js';
import { CONFIG_FILE } from './writer/config.js';
import type { NewSite } from './writer/new-site.js';

export const REPORT_FILE = 'import-report.md';

export interface ReportLine {
  readonly kind: Note['kind'] | 'check';
  readonly place: string;
  readonly message: string;
}

const HEADINGS: Readonly<Record<ReportLine['kind'], string>> = {
  todo: 'Left to do',
  check: 'Found by `vsite check`\n\nThe old site may have had these faults too.',
  changed: 'Changed or left behind\n\nThese need no work, unless you miss something.',
};

export function linesOfNotes(notes: readonly Note[], { files }: NewSite): ReportLine[] {
  /** Where the search for each text goes on, since a page may hold it many times. */
  const searched = new Map<string, number>();
  return notes.map(({ kind, about, message, near }) => {
    if (typeof about === 'string')
      return { kind, message, place: about === CONFIG_FILE ? about : `old site: ${about}` };
    const path = `content/${about.name}`;
    const text = String(files.get(path));
    const wanted = withoutMarks(near ?? '')
      .trim()
      .split('\n')[0]!
      .trim()
      .slice(0, 60);
    const key = `${path}\n${wanted}`;
    const next = text.indexOf(wanted, searched.get(key) ?? 0);
    const offset = Math.max(0, next === -1 ? text.indexOf(wanted) : next);
    if (wanted !== '') searched.set(key, offset + 1);
    return { kind, message, place: `${path}:${text.slice(0, offset).split('\n').length}` };
  });
}

export function linesOfDiagnostics(diagnostics: readonly Diagnostic[], dir: string): ReportLine[] {
  return diagnostics.map(({ severity, file, line, message, hint }) => ({
    kind: severity === 'error' ? 'todo' : 'check',
    place: [file === undefined ? '.' : relative(dir, file).replaceAll(sep, '/'), line].filter(Boolean).join(':'),
    message: [message, hint]
      .filter(Boolean)
      .join(' ')
      .replace(/\s*\n\s*/g, ' ')
      .replace(/[<[]/g, '\\$&'),
  }));
}

/** The places of each message, in order of the first. A macro that many pages call is one task. */
function entriesOf(lines: readonly ReportLine[], kind: ReportLine['kind']): [message: string, places: string[]][] {
  const { compare } = new Intl.Collator('en', { numeric: true });
  const own = lines.filter((line) => line.kind === kind).sort((a, b) => compare(a.place, b.place));
  return Array.from(
    groupBy(own, ({ message }) => message),
    ([message, same]) => [message, [...new Set(same.map(({ place }) => place))]],
  );
}

export function reportOf(summary: string, lines: readonly ReportLine[]): string {
  const sections = (['todo', 'check', 'changed'] as const).flatMap((kind) => {
    const items = entriesOf(lines, kind).map(([message, places]) => {
      const [first, ...others] = places.map((place) => `\`${place}\``);
      return `- ${kind === 'changed' ? '' : '[ ] '}${first} ${message}${others.map((place) => `\n  - ${place}`).join('')}\n`;
    });
    return items.length === 0 ? [] : `## ${HEADINGS[kind].replace(/$/m, ` (${items.length})`)}\n\n${items.join('')}`;
  });
  return [`# Import report\n\n${summary} This file is not published. Delete it when you are done.\n`, ...sections].join(
    '\n',
  );
}

export function countLines(lines: readonly ReportLine[], kind: ReportLine['kind'], noun: string): string | undefined {
  const { length } = entriesOf(lines, kind);
  return length === 0 ? undefined : countOf(length, noun);
}
