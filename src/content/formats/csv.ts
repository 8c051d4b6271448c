import { type Report, warning } from '../../base/diagnostics/diagnostic.js';
import { Fault } from '../../base/diagnostics/fault.js';
import type { Place, SourceText } from '../../base/diagnostics/source-text.js';
import { readColumns } from './csv-cells.js';
import { findHeader } from './csv-header.js';
import { filledCount, readSheet, type Row } from './csv-rows.js';
import type { Excerpt, Parsed } from './parsed.js';

interface Table {
  readonly source: SourceText;
  readonly delimiter: string;
  readonly header: Row;
  readonly body: readonly Row[];
}

interface Column {
  readonly name: string;
  readonly cells: readonly string[];
}

/** Each warning about a number searches its row for the place, and a row may have thousands of columns. */
const MAX_WARNINGS = 20;

/** A list with a mapping for each row, from the names in the header to the row's cells. */
export function parseCsv({ source }: Excerpt, report: Report): Parsed {
  const { rows, delimiter } = readSheet(source);
  const found = findHeader(rows);
  if (found === undefined) return [];
  const header = rows[found.index]!;
  if (found.ambiguity)
    report(warning('ambiguous-csv', found.ambiguity[0], { at: placeOf(header, source), hint: found.ambiguity[1] }));

  const body = rows.slice(found.index + 1).filter((row) => filledCount(row) > 0);
  const table = { source, delimiter, header, body };
  checkWidths(table, report);
  const columns = columnsOf(table, report);
  const read = readColumns(
    columns.map(({ cells }) => cells),
    delimiter,
  );
  const doubtful = read.flatMap(({ ambiguous }, index) => (ambiguous ? [{ ambiguous, column: columns[index]! }] : []));
  for (const { ambiguous, column } of doubtful.slice(0, MAX_WARNINGS)) warnOfNumber(ambiguous, column, table, report);
  return body.map((_, row) => new Map(columns.map(({ name }, column) => [name, read[column]!.values[row]!])));
}

function warnOfNumber(cell: string, { name, cells }: Column, { source, body }: Table, report: Report): void {
  const row = body[cells.indexOf(cell)]!;
  const column = source.line(row.line).indexOf(cell) + 1;
  const at = column > 0 ? source.atLine(row.line, column, cell.length) : placeOf(row, source);
  const [whole, fraction] = [cell.replace(/[.,]/, ''), Number(cell.replace(',', '.'))];
  const message = `${cell} in the column "${name}" may mean ${whole} or ${fraction}, and the file does not show which.`;
  const hint = `Write this column without thousands separators, as in ${whole}. If these are decimals, add a digit to one of them, as in ${cell}0. For text, write ="${cell}".`;
  report(warning('ambiguous-csv', message, { at, hint }));
}

function checkWidths({ source, delimiter, header, body }: Table, report: Report): void {
  const width = header.cells.length;
  const long = body.find(({ cells }) => cells.findLastIndex((cell) => cell !== '') >= width);
  if (long !== undefined) {
    throw new Fault(
      'invalid-data',
      `This row has ${long.cells.length} cells, but the header on line ${header.line} has ${width}.`,
      {
        at: placeOf(long, source),
        hint: `Put a cell that holds ${JSON.stringify(delimiter)} in double quotes, or name the extra column.`,
      },
    );
  }
  const lone = width > 2 ? body.find(({ cells }) => cells.length === 1) : undefined;
  if (lone !== undefined) {
    const hint = `If it is a note, remove it. Cells are separated by ${JSON.stringify(delimiter)} in this file.`;
    report(
      warning('ambiguous-csv', `This row has one cell, but the header has ${width}.`, {
        at: placeOf(lone, source),
        hint,
      }),
    );
  }
}

/** Spreadsheets pad a table with columns that have neither a name nor a value. Those are left out. */
function columnsOf({ source, header, body }: Table, report: Report): Column[] {
  const at = placeOf(header, source);
  const hint = 'Give each column its own name, in one row.';
  const columns = new Map<string, Column>();
  const hasValues = new Set<number>();
  for (const { cells } of body) cells.forEach((cell, index) => cell && hasValues.add(index));
  for (const [index, given] of header.cells.entries()) {
    if (given === '' && !hasValues.has(index)) continue;
    const cells = body.map((row) => row.cells[index] ?? '');
    const name = given || `column${index + 1}`;
    if (columns.has(name)) throw new Fault('duplicate-key', `Two columns are named "${name}".`, { at, hint });
    if (given === '' && index > 0)
      report(warning('ambiguous-csv', `Column ${index + 1} has no name, so it is "${name}".`, { at, hint }));
    columns.set(name, { name, cells });
  }
  return [...columns.values()];
}

function placeOf({ line }: Row, source: SourceText): Place {
  return source.atLine(line, 1, source.line(line).length);
}
