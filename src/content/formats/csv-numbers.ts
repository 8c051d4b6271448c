// Spreadsheets write numbers by locale, so `1.200` and `1,200` each mean two things. The cells around one decide.

export interface Notation {
  readonly pattern: RegExp;
  readonly decimalMark: string;
}

const POINT = notation('.', ",'’ \u00A0\u202F");
const COMMA = notation(',', '. \u00A0\u202F');
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const WHOLE = /^[+-]?\d{1,3}$/;

/** The notation that most of these cells show. Undefined where they show none, or both equally. */
function notationOf(cells: readonly string[]): Notation | undefined {
  const onlyBy = (one: Notation, other: Notation): number =>
    cells.filter((cell) => one.pattern.test(cell) && !other.pattern.test(cell)).length;
  const lead = onlyBy(COMMA, POINT) - onlyBy(POINT, COMMA);
  return lead === 0 ? undefined : lead > 0 ? COMMA : POINT;
}

export function notationOfFile(columns: readonly (readonly string[])[], delimiter: string): Notation | undefined {
  return delimiter === ',' ? POINT : notationOf(columns.flat());
}

/** A column whose numbers all fit the notation that they show has that one, whatever the rest of the file has. */
export function notationOfColumn(filled: readonly string[], ofFile: Notation | undefined): Notation | undefined {
  const shown = notationOf(filled);
  if (ofFile === undefined || shown === undefined || shown === ofFile) return ofFile ?? shown;
  return filled.every((cell) => shown.pattern.test(cell) || !/\d/.test(cell)) ? shown : ofFile;
}

/** The cell as JavaScript spells numbers. Undefined if it is no number in this notation. */
export function plainSpelling(cell: string, { pattern, decimalMark }: Notation): string | undefined {
  if (!pattern.test(cell)) return undefined;
  return cell
    .split(decimalMark)
    .map((part) => part.replace(/[^\d+-]/g, ''))
    .join('.');
}

/** The first cell of a column of numbers that may be read as a thousand times too small or too large. */
export function findAmbiguous(
  filled: readonly string[],
  used: Notation | undefined,
  delimiter: string,
): string | undefined {
  const ambiguous = filled.filter((cell) => AMBIGUOUS.test(cell));
  if (ambiguous.length === 0) return undefined;
  const numbers = filled.filter((cell) => POINT.pattern.test(cell) || COMMA.pattern.test(cell));
  if (numbers.length < filled.length / 2) return undefined;
  const shown = notationOf(numbers);
  if (used === undefined || (shown !== undefined && shown !== used)) return ambiguous[0];
  if (shown !== undefined || delimiter === ',') return undefined;
  // Only other columns show the notation. But a column that pads 1.2 to 1.200 would also pad 950 to 950.000.
  const isPadded = (cell: string): boolean => cell.includes(used.decimalMark) && cell.endsWith('0');
  return numbers.some((cell) => WHOLE.test(cell)) ? ambiguous.find(isPadded) : undefined;
}

function notation(decimalMark: string, groupMarks: string): Notation {
  const whole = String.raw`\d+|[1-9]\d{0,2}(?:[${groupMarks}]\d{3})+`;
  return { decimalMark, pattern: new RegExp(String.raw`^[+-]?(?:${whole})(?:[${decimalMark}]\d+)?$`) };
}
