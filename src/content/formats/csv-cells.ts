import { readNumber } from '../numbers.js';
import { Bare, type Parsed } from './parsed.js';

interface Notation {
  readonly pattern: RegExp;
  readonly decimalMark: string;
}

const POINT = notation('.', ",'’ \u00A0\u202F");
const COMMA = notation(',', '. \u00A0\u202F');
const BOOLEAN = /^(?:true|false)?$/i;

/** How spreadsheets are made to keep leading zeros: ="01234". */
const TEXT_FORMULA = /^="([^"]*)"$/;

/** Gives a function for each column that reads its cells. CSV has no types, so the cells around one decide. */
export function cellReaders(columns: readonly (readonly string[])[], delimiter: string): ((cell: string) => Parsed)[] {
  const notation = notationOf(columns.flat(), delimiter);
  return columns.map((cells) =>
    cells.every((cell) => BOOLEAN.test(cell)) ? readBoolean : (cell) => readCell(cell, notation),
  );
}

function readBoolean(cell: string): Parsed {
  return cell.toLowerCase() === 'true';
}

function readCell(cell: string, notation: Notation | undefined): Parsed {
  if (!/^[\d+.-]/.test(cell)) return cell.replace(TEXT_FORMULA, '$1');
  if (!notation?.pattern.test(cell)) return new Bare(cell);
  const parts = cell.split(notation.decimalMark).map((part) => part.replace(/[^\d+-]/g, ''));
  return readNumber(cell, parts.join('.')) ?? cell;
}

/** `1,234` means two things. The file's other numbers say which; where they do not, it stays text. */
function notationOf(cells: readonly string[], delimiter: string): Notation | undefined {
  if (delimiter === ',') return POINT;
  const onlyBy = (one: Notation, other: Notation): number =>
    cells.filter((cell) => one.pattern.test(cell) && !other.pattern.test(cell)).length;
  const lead = onlyBy(COMMA, POINT) - onlyBy(POINT, COMMA);
  return lead === 0 ? undefined : lead > 0 ? COMMA : POINT;
}

function notation(decimalMark: string, groupMarks: string): Notation {
  const whole = String.raw`\d+|[1-9]\d{0,2}(?:[${groupMarks}]\d{3})+`;
  return { decimalMark, pattern: new RegExp(String.raw`^[+-]?(?:${whole})(?:[${decimalMark}]\d+)?$`) };
}
