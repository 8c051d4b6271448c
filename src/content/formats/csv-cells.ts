import { type Parsed, PlainScalar } from './parsed.js';

type CellReader = (cell: string) => Parsed;

interface Notation {
  readonly pattern: RegExp;
  readonly decimalMark: string;
}

const POINT = notation('.', ",'’ \u00A0\u202F");
const COMMA = notation(',', '. \u00A0\u202F');
const BOOLEAN = /^(?:true|false)$/i;
const YEAR_LAST = /^([0-3]?\d)([./-])([0-3]?\d)\2((?:1[89]|20)\d\d)( \d.*)?$/;

/** How spreadsheets are made to keep leading zeros: ="01234". */
const TEXT_FORMULA = /^="([^"]*)"$/;

/** CSV has no types, and spreadsheets write numbers and dates by locale, so the cells around one decide what it is. */
export function readColumns(columns: readonly (readonly string[])[], delimiter: string): Parsed[][] {
  const numbers = notationOf(columns.flat(), delimiter);
  return columns.map((cells) => {
    const filled = cells.filter((cell) => cell !== '');
    return cells.map(booleanReader(filled) ?? dateReader(filled) ?? ((cell) => readCell(cell, numbers)));
  });
}

/** An empty cell among booleans is false, since an empty text would count as true in a template. */
function booleanReader(filled: readonly string[]): CellReader | undefined {
  if (filled.length === 0 || !filled.every((cell) => BOOLEAN.test(cell))) return undefined;
  return (cell) => cell.toLowerCase() === 'true';
}

/** One 15/03/2024 in a column shows that its 01/03/2024 is in March. With dots the day always comes first. */
function dateReader(filled: readonly string[]): CellReader | undefined {
  const dates = filled.map((cell) => YEAR_LAST.exec(cell)).filter((date) => date !== null);
  const isDayFirst = dates.some(([, first, mark]) => Number(first) > 12 || mark === '.');
  const isMonthFirst = dates.some(([, , , second]) => Number(second) > 12);
  if (dates.length <= filled.length / 2 || isDayFirst === isMonthFirst) return undefined;
  return (cell) => cell && new PlainScalar(cell, cell.replace(YEAR_LAST, isDayFirst ? '$4-$3-$1$5' : '$4-$1-$3$5'));
}

function readCell(cell: string, numbers: Notation | undefined): Parsed {
  if (cell.startsWith('=')) return cell.replace(TEXT_FORMULA, '$1');
  if (!/\d/.test(cell)) return cell;
  if (!numbers?.pattern.test(cell)) return new PlainScalar(cell);
  const parts = cell.split(numbers.decimalMark).map((part) => part.replace(/[^\d+-]/g, ''));
  return new PlainScalar(cell, parts.join('.'));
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
