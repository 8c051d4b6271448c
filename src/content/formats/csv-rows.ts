import { extname } from 'node:path';
import type * as CsvParse from 'csv-parse/sync';
import { Fault } from '../../diagnostics/fault.js';
import type { SourceText } from '../../diagnostics/source-text.js';
import { lazyRequire } from '../../util/lazy.js';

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

/** Of two that fit equally, the earlier wins: commas are the likelier to be part of the text. */
const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_ROWS = 50;
const SAMPLE_LENGTH = 200_000;
const QUOTED_CELL = /(?<=^|[\t;,|]) *"[^"]*(?:""[^"]*)*"/gm;
const EXCEL_DECLARATION = /^"?sep=(.)"?[,;\t]*(?=\n)/i;

export function readSheet(source: SourceText): Sheet {
  const declared = EXCEL_DECLARATION.exec(source.text);
  const text = source.text.slice(declared?.[0].length);
  const delimiter = declared?.[1] ?? guessDelimiter(text, extname(source.path).toLowerCase() === '.tsv' ? '\t' : ',');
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

/** The rows up to the first whose quotes are broken, and that row's line. */
function split(text: string, delimiter: string): { rows: Row[]; brokenAt?: number } {
  const { parse, CsvError } = csvParse();
  const rows: Row[] = [];
  let line = 1;
  let brokenAt: number | undefined;
  const keep = (cells: string[]): null => {
    if (cells.some((cell) => spansRowsByMistake(cell, text))) brokenAt ??= line;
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

/** A quote left open runs on to the next quote in the file, and csv-parse then keeps all of it as it stands. */
function spansRowsByMistake(cell: string, text: string): boolean {
  return cell.startsWith('"') && cell.includes('\n') && !text.includes(`"${cell.replaceAll('"', '""')}"`);
}

function guessDelimiter(text: string, usual: string): string {
  const lines = text
    .slice(0, SAMPLE_LENGTH)
    .replace(QUOTED_CELL, 'x')
    .split('\n')
    .filter((line) => /[^\s;,|]/.test(line))
    .slice(0, SAMPLE_ROWS);
  let best = { delimiter: usual, fit: 0 };
  for (const delimiter of DELIMITERS) {
    const fit = fitOf(lines.map((line) => line.split(delimiter).length));
    if (fit > best.fit) best = { delimiter, fit };
  }
  return best.delimiter;
}

/** How well rows of these widths make a table: each that is split counts, and twice if it has the commonest width. */
function fitOf(widths: readonly number[]): number {
  const splitRows = widths.filter((width) => width > 1);
  const belowTitles = widths.length - widths.findIndex((width) => width > 1);
  if (splitRows.length < Math.min(2, widths.length) || splitRows.length <= belowTitles / 2) return 0;
  return splitRows.length + Math.max(...splitRows.map((width) => splitRows.filter((other) => other === width).length));
}
