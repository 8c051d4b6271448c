import { readBooleanWord } from '../booleans.js';
import { findAmbiguous, type Notation, notationOfColumn, notationOfFile, plainSpelling } from './csv-numbers.js';
import { type Parsed, PlainScalar } from './parsed.js';

type CellReader = (cell: string) => Parsed;

export interface ColumnValues {
  readonly values: readonly Parsed[];
  /** A cell such as `1.200`, where the file does not show which mark is the decimal one. */
  readonly ambiguous?: string | undefined;
}

const BOOLEAN = /^(?:true|false)$/i;
const YEAR_LAST = /^([0-3]?\d)([./-])([0-3]?\d)\2((?:1[89]|20)\d\d)( \d.*)?$/;

/** Spreadsheets write an exponent with its sign, as in 1E+03. Without one, it is more likely a part number. */
const CODE_WITH_E = /^\d+e\d+$/i;

/** How spreadsheets are made to keep leading zeros: ="01234". */
const TEXT_FORMULA = /^="([^"]*)"$/;

/** CSV has no types, and spreadsheets write numbers and dates by locale, so the cells around one decide what it is. */
export function readColumns(columns: readonly (readonly string[])[], delimiter: string): ColumnValues[] {
  const ofFile = notationOfFile(columns, delimiter);
  return columns.map((cells) => {
    const filled = cells.filter((cell) => cell !== '');
    const reader = booleanReader(filled) ?? wordReader(filled) ?? dateReader(filled) ?? diallingCodeReader(filled);
    if (reader) return { values: cells.map(reader) };
    const numbers = notationOfColumn(filled, ofFile);
    const ambiguous = findAmbiguous(filled, numbers, delimiter);
    return { values: cells.map((cell) => readCell(cell, numbers)), ambiguous };
  });
}

/** An empty cell among booleans is false, since an empty text would count as true in a template. */
function booleanReader(filled: readonly string[]): CellReader | undefined {
  if (filled.length === 0 || !filled.every((cell) => BOOLEAN.test(cell))) return undefined;
  return (cell) => cell.toLowerCase() === 'true';
}

/** `NO` among other countries is text. In a column of nothing but `yes` and `no`, it is also false. */
function wordReader(filled: readonly string[]): CellReader | undefined {
  return filled.every((cell) => readBooleanWord(cell)) ? (cell) => cell && new PlainScalar(cell) : undefined;
}

/** One 15/03/2024 in a column shows that its 01/03/2024 is in March. */
function dateReader(filled: readonly string[]): CellReader | undefined {
  const dates = filled.map((cell) => YEAR_LAST.exec(cell)).filter((date) => date !== null);
  const isDayFirst = dates.some(([, first]) => Number(first) > 12);
  const isMonthFirst = dates.some(([, , , second]) => Number(second) > 12);
  if (dates.length <= filled.length / 2 || isDayFirst === isMonthFirst) return undefined;
  return (cell) => cell && new PlainScalar(cell, cell.replace(YEAR_LAST, isDayFirst ? '$4-$3-$1$5' : '$4-$1-$3$5'));
}

/** Among other numbers, `+49` is a gain. In a column of its own kind, the plus is part of it. */
function diallingCodeReader(filled: readonly string[]): CellReader | undefined {
  if (!filled.every((cell) => /^\+\d+$/.test(cell))) return undefined;
  return (cell) => (cell === '' ? cell : new PlainScalar(cell, cell, true));
}

function readCell(cell: string, numbers: Notation | undefined): Parsed {
  if (cell.startsWith('=')) return cell.replace(TEXT_FORMULA, '$1');
  if (!/\d/.test(cell)) return cell;
  if (CODE_WITH_E.test(cell)) return new PlainScalar(cell, cell, true);
  return new PlainScalar(cell, numbers && plainSpelling(cell, numbers));
}
