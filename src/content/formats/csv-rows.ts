import { extname } from 'node:path';
import type * as CsvParse from 'csv-parse/sync';
import { Fault } from '../../base/diagnostics/fault.js';
import { countOf } from '../../base/diagnostics/format.js';
import type { SourceText } from '../../base/diagnostics/source-text.js';
import { lazyRequire } from '../../base/lazy.js';
import { guessDelimiter } from './csv-delimiter.js';

const csvParse = lazyRequire<typeof CsvParse>('csv-parse/sync');

export interface Row {
  /** Trimmed. */
  readonly cells: readonly string[];
  /** Where the row starts. */
  readonly line: number;
}

export interface Sheet {
  readonly delimiter: string;
  /** Empty ones included. */
  readonly rows: readonly Row[];
}

/** Rows times columns. A small file can describe a huge table, since a row may leave out its last cells. */
const MAX_CELLS = 5_000_000;
const QUOTED_CELL = /(?<=^|[\t;,|]) *"[^"]*(?:""[^"]*)*"/gm;
const EXCEL_DECLARATION = /^"?sep=(.)"?[,;\t]*(?=\n)/i;

export function readSheet(source: SourceText): Sheet {
  const declared = EXCEL_DECLARATION.exec(source.text);
  const text = source.text.slice(declared?.[0].length);
  const lines = text.replace(QUOTED_CELL, 'X').split('\n');
  const delimiter = declared?.[1] ?? guessDelimiter(lines, extname(source.path).toLowerCase() === '.tsv' ? '\t' : ',');
  checkSize(lines, delimiter, source);
  const { rows, brokenAt } = split(text, delimiter);
  if (brokenAt === undefined) return { delimiter, rows };
  throw new Fault('invalid-data', 'A quoted cell in this row is not closed where it ends.', {
    at: source.atLine(brokenAt),
    hint: 'End the cell with a quote, and write each quote inside it twice: "a 5"" disk".',
  });
}

export function filledCount({ cells }: Row): number {
  return cells.reduce((count, cell) => (cell === '' ? count : count + 1), 0);
}

/** Counts cells before they are parsed, which takes far longer. The empty cells that pad a table do not count. */
function checkSize(lines: readonly string[], delimiter: string, source: SourceText): void {
  let [rows, columns] = [0, 0];
  for (const line of lines) {
    const width = line.split(delimiter).findLastIndex((cell) => cell.trim() !== '') + 1;
    if (width > 0) rows++;
    columns = Math.max(columns, width);
    if (rows * columns <= MAX_CELLS) continue;
    const message = `This table has more than ${countOf(MAX_CELLS, 'cell')}, which is the limit.`;
    const hint = `Each row counts as ${countOf(columns, 'cell')}, as many as the widest has. Split the file, or leave out columns.`;
    throw new Fault('file-too-large', message, { at: source.path, hint });
  }
}

/** The rows up to the first whose quotes are broken, and that row's line. */
function split(text: string, delimiter: string): { rows: Row[]; brokenAt?: number } {
  const { parse, CsvError } = csvParse();
  const rows: Row[] = [];
  let line = 1;
  let brokenAt: number | undefined;
  let searchedTo = 0;
  // A quote left open runs on to the next quote in the file, and csv-parse then keeps all of it as it stands.
  const spansRowsByMistake = (cell: string): boolean => {
    if (!cell.startsWith('"') || !cell.includes('\n')) return false;
    searchedTo = text.indexOf(`"${cell.replaceAll('"', '""')}"`, searchedTo);
    return searchedTo < 0;
  };
  const keep = (cells: string[]): null => {
    if (brokenAt === undefined && cells.some(spansRowsByMistake)) brokenAt = line;
    rows.push({ cells: cells.map((cell) => cell.trim()), line });
    line += cells.join('').split('\n').length;
    return null;
  };
  try {
    const leniency = { relax_column_count: true, relax_quotes: true, trim: true };
    parse(text, { ...leniency, delimiter, record_delimiter: '\n', on_record: keep });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    brokenAt ??= line;
  }
  return { rows, brokenAt };
}
