import { type Report, warning } from '../../diagnostics/diagnostic.js';
import { Fault } from '../../diagnostics/fault.js';
import type { Place, SourceText } from '../../diagnostics/source-text.js';
import { cellReaders } from './csv-cells.js';
import { filledCount, readSheet, type Row } from './csv-rows.js';
import type { Excerpt, Parsed } from './parsed.js';

/** How far down the header is looked for. */
const MAX_TITLE_ROWS = 20;

/** A list with a mapping for each row, from the names in the header to the row's cells. */
export function parseCsv({ source }: Excerpt, report: Report): Parsed {
  const { rows, delimiter } = readSheet(source);
  const start = headerIndex(rows);
  const header = rows[start];
  if (header === undefined) return [];
  checkHeader(header, rows[start - 1], source, report);

  const body = rows.slice(start + 1).filter((row) => filledCount(row) > 0);
  for (const row of body) checkWidth(row, header, delimiter, source);
  const columns = header.cells
    .map((name, index) => ({ name, index, cells: body.map(({ cells }) => cells[index] ?? '') }))
    .filter(({ name, cells }) => name !== '' || cells.some((cell) => cell !== ''));
  const names = columns.map(({ name, index }) => name || `column${index + 1}`);
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice !== undefined) {
    throw new Fault(`Two columns are named "${twice}".`, {
      at: placeOf(header, source),
      hint: 'The first row of the table names the columns. Give each its own name.',
    });
  }

  const readers = cellReaders(
    columns.map(({ cells }) => cells),
    delimiter,
  );
  return body.map((_, row) => new Map(columns.map(({ cells }, at) => [names[at]!, readers[at]!(cells[row]!)])));
}

/** The header is the first row that is not a title, a comment, or a note set off from a wider table. */
function headerIndex(rows: readonly Row[]): number {
  const first = rows.findIndex((row) => filledCount(row) > 0);
  const filled = rows.slice(first, first + MAX_TITLE_ROWS).map((row) => (isComment(row) ? 0 : filledCount(row)));
  const widest = Math.max(...filled);
  const isSetOff = (index: number): boolean =>
    index > 0 && filled[index - 1] === 0 && rows[first + index]!.cells.every((cell) => !/^[\d.,:/-]+$/.test(cell));
  const widestAt = filled.indexOf(widest);
  if (isSetOff(widestAt)) return first + widestAt;
  return first + filled.findIndex((count) => count >= Math.min(2, widest));
}

function isComment({ cells }: Row): boolean {
  return /^# ./.test(cells[0] ?? '') && !/^# of /i.test(cells[0]!);
}

function checkHeader(header: Row, above: Row | undefined, source: SourceText, report: Report): void {
  const at = (): Place => placeOf(header, source);
  if (above !== undefined && filledCount(above) > 0 && !isComment(above) && filledCount(header) === 2) {
    const hint = 'If that is right, put an empty row between the two. If not, name every column in the first row.';
    report(warning('This row was read as the header, and the row above it as a title.', { at: at(), hint }));
  }
}

function checkWidth(row: Row, header: Row, delimiter: string, source: SourceText): void {
  const width = row.cells.findLastIndex((cell) => cell !== '') + 1;
  if (width <= header.cells.length) return;
  throw new Fault(`This row has ${width} cells, but the header on line ${header.line} has ${header.cells.length}.`, {
    at: placeOf(row, source),
    hint: `Put a cell that holds ${JSON.stringify(delimiter)} in double quotes, or name the extra column.`,
  });
}

function placeOf({ line }: Row, source: SourceText): Place {
  return source.atLine(line, 1, source.line(line).length);
}
