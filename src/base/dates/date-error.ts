/** A text that names no date, or more than one. */
export class DateError extends Error {
  override name = 'DateError';
  /** How to fix it. */
  readonly hint: string;

  constructor(message: string, hint: string) {
    super(message);
    this.hint = hint;
  }
}

export function unknownDate(written: string): DateError {
  return new DateError(
    `"${written}" is not a date`,
    'Write the year, month and day, such as 2024-03-01, 2024-03-01 23:30 or March 1, 2024.',
  );
}

export function impossibleDate(written: string, hint: string): DateError {
  return new DateError(`The date "${written}" does not exist`, hint);
}
