/** Rows of advice. A row fits one of its names, which spaces separate, or any text that its pattern matches. */
export type HintTable = readonly (readonly [fits: string | RegExp, hint: string])[];

/** The hints of the rows that fit, in order. A table is searched only after a fault, so it needs no index. */
export function hintsIn(table: HintTable, text: string): string[] {
  return table
    .filter(([fits]) => (typeof fits === 'string' ? fits.split(' ').includes(text) : fits.test(text)))
    .map(([, hint]) => hint);
}

export function hintIn(table: HintTable, text: string): string | undefined {
  return hintsIn(table, text)[0];
}

/** A name as the tables of other generators' names write it: in lower case and without underscores. */
export function plainName(name: string): string {
  return name.toLowerCase().replaceAll('_', '');
}
