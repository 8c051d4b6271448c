/** Of two that fit equally, the earlier wins: commas are the likelier to be part of the text. */
const DELIMITERS = ['\t', ';', ',', '|'];
/** The delimiter of a file of one column. No text holds it. */
const NO_DELIMITER = '\0';
const SAMPLE_ROWS = 50;
/** A mark as text has it, unlike a spreadsheet's delimiter: before a space, or as the comma of a number. */
const PUNCTUATION = /[;,|] |(?<=\d),(?=\d{1,3}(?!\d))/g;
/** One word in lower case, as a column is often named and a table is not titled. */
const COLUMN_NAME = /^\p{Ll}[\p{Ll}\d_-]*$/u;

/** `lines` are those of a file without its quoted cells, and `usual` is the delimiter that its extension implies. */
export function guessDelimiter(lines: readonly string[], usual: string): string {
  const isFilled = (line: string): boolean => /[^\s;,|]/.test(line);
  const sample = lines.filter(isFilled).slice(0, SAMPLE_ROWS);
  let best = { delimiter: usual, fit: 0 };
  for (const delimiter of DELIMITERS) {
    const fit = fitOf(sample.map((line) => line.split(delimiter).length));
    if (fit > best.fit) best = { delimiter, fit };
  }
  const first = lines.findIndex(isFilled);
  // A comment is no header, and neither is a title with an empty row below it.
  const mayHeadColumn =
    /^[^#]/.test(lines[first] ?? '') && !lines[first]!.includes(best.delimiter) && isFilled(lines[first + 1] ?? '');
  if (!mayHeadColumn || (best.fit > 0 && isTable(sample, best.delimiter))) return best.delimiter;
  return lines.some((line) => line.includes(usual)) ? NO_DELIMITER : usual;
}

/** How well rows of these widths make a table: each that is split counts, and twice if it has the commonest width. */
function fitOf(widths: readonly number[]): number {
  const splitRows = widths.filter((width) => width > 1);
  const belowTitles = widths.length - widths.findIndex((width) => width > 1);
  if (splitRows.length < Math.min(2, widths.length) || splitRows.length <= belowTitles / 2) return 0;
  return splitRows.length + countOfCommonest(splitRows);
}

/** Whether lines whose first has one cell are a title and a table, and not a header and the cells of one column. */
function isTable(lines: readonly string[], delimiter: string): boolean {
  const splitLines = lines.filter((line) => line.includes(delimiter));
  const [header = [], ...body] = splitLines.map((line) => line.split(delimiter));
  const isNumber = (cell = ''): boolean => /^ ?[-+]?\d[\d.,]*$/.test(cell);
  if (header.some((name, at) => !/\d/.test(name) && body.every((row) => isNumber(row[at])))) return true;
  if (COLUMN_NAME.test(lines[0]!)) return false;
  const widths = [header, ...body].map(({ length }) => length);
  const isRagged = Math.max(...widths) > header.length && countOfCommonest(widths) <= widths.length / 2;
  return !isRagged && splitLines.some((line) => line.replace(PUNCTUATION, '').includes(delimiter));
}

function countOfCommonest(widths: readonly number[]): number {
  return Math.max(...widths.map((width) => widths.filter((other) => other === width).length));
}
