import type { Place } from './source-text.js';

const LINES_BEFORE = 2;
const LINES_AFTER = 1;
const MAX_WIDTH = 110;

/** The lines around a place, numbered, with carets under it. Long lines are cut to a window around the place. */
export function codeFrame({ source, offset, length = 1 }: Place): string {
  const { line, column } = source.position(offset);
  let last = Math.min(line + LINES_AFTER, source.lineCount);
  while (last > line && source.line(last).trim() === '') last--;
  const gutter = String(last).length;
  const start = column > MAX_WIDTH - 20 ? column - MAX_WIDTH / 2 : 0;

  const rows: string[] = [];
  for (let number = Math.max(1, line - LINES_BEFORE); number <= last; number++) {
    const shown = excerpt(source.line(number), start);
    rows.push(`${number === line ? '>' : ' '} ${String(number).padStart(gutter)} | ${shown}`.trimEnd());
    if (number !== line) continue;
    const caretColumn = column - 1 - start;
    const indent = shown.slice(0, caretColumn).replace(/[^\t]/gu, ' ');
    const carets = '^'.repeat(Math.max(1, Math.min(length, shown.length - caretColumn)));
    rows.push(`  ${' '.repeat(gutter)} | ${indent}${carets}`);
  }
  return rows.join('\n');
}

function excerpt(line: string, start: number): string {
  const end = start + MAX_WIDTH;
  const window = start > 0 && line.length > start ? `…${line.slice(start + 1, end)}` : line.slice(start, end);
  return line.length > end ? `${window}…` : window;
}
