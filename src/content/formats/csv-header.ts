import { filledCount, type Row } from './csv-rows.js';

export interface Header {
  /** The header's place among the rows. */
  readonly index: number;
  /** Why the choice may be wrong, as a message and a hint. */
  readonly ambiguity?: readonly [message: string, hint: string];
}

const MAX_TITLE_ROWS = 20;
const NUMBER_OR_DATE = /^[+-]?\d[\d.,:/-]*$/;
const YEAR_OR_MONTH = /^(?:19|20)\d\d\b/;

/** The first row that is not a title, a comment, or a note set off above a wider table. */
export function findHeader(rows: readonly Row[]): Header | undefined {
  const first = rows.findIndex((row) => filledCount(row) > 0);
  if (first < 0) return undefined;
  const top = rows.slice(first, first + MAX_TITLE_ROWS);
  const widths = widthsOf(top);
  const widest = Math.max(...widths);
  const widestAt = widths.indexOf(widest);
  const isSetOff = widths[widestAt - 1] === 0 && !top[widestAt]!.cells.some(isData);
  const at = isSetOff ? widestAt : widths.findIndex((width) => width >= Math.min(2, widest));
  return { index: first + at, ambiguity: ambiguityOf(top[at]!, widths.slice(0, at)) };
}

/** How many columns each row fills. A `# comment` fills none, unless it is as wide as the table. */
function widthsOf(rows: readonly Row[]): number[] {
  const isComment = ({ cells }: Row): boolean => cells[0]!.startsWith('#');
  // Programs leave the first name empty where that column numbers the rows.
  const widths = rows.map(
    (row) => filledCount(row) + (row.cells.length === 2 && row.cells[1] && !row.cells[0] ? 1 : 0),
  );
  const tableWidth = Math.max(...widths.filter((_, index) => !isComment(rows[index]!)));
  return widths.map((width, index) => (isComment(rows[index]!) && width < tableWidth ? 0 : width));
}

function ambiguityOf(header: Row, widthsAbove: readonly number[]): Header['ambiguity'] {
  if (header.cells.some(isData)) {
    return ['This row was read as the header, but it looks like data.', 'Add a first row that names the columns.'];
  }
  const width = filledCount(header);
  const couldBeHeader =
    width === 2 ? widthsAbove.at(-1) === 1 : widthsAbove.some((above) => above >= Math.min(3, width - 1) && above > 1);
  if (!couldBeHeader) return undefined;
  return [
    'This row was read as the header, and what is above it as a title.',
    'If that is right, keep the title to one cell, with an empty row below. If not, name every column in the first row, or put the cells of a single column in quotes.',
  ];
}

/** Years and months often name columns. */
function isData(cell: string): boolean {
  return NUMBER_OR_DATE.test(cell) && !YEAR_OR_MONTH.test(cell);
}
