// Warnings about text that a template uses as a date or a number, and that cannot be read as one.
import { DateError } from '../../base/dates/date-error.js';
import { readInstant } from '../../base/dates/read-instant.js';
import { type CallerWarning, warnCaller } from '../../vtl/host.js';

const LONGEST_QUOTE = 40;

/** Numbers that English rules would misread: `9,50` as 950, and `1.200,50` or `1 200` by their first digits. */
const OTHER_NOTATION = /^-?(?:\d+(?:\.\d{3})*,(?!\d{3}(?!\d)|\d\d,)\d|\d{1,3}(?:[\s'’]\d{3}(?!\d)|\.\d{3}[.,]\d{3}))/;
/** One number, perhaps with a unit. In other text, such as `1,2,3` or `3 100m races`, the first number may be meant. */
const ONE_AMOUNT = /^-?\d+(?:[.\s'’]\d{3})*(?:[.,]\d+)?(?:\s?[\p{Sc}%]|\s\p{L}+)?\s*$/u;
const NUMBER_HINT =
  'Write it in the data as a plain number, such as 1200.50, and leave units and signs to the template.';

export function quoted(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}

/** For a member of dates that is used on text or a number. `owner` is the reference that gave it. */
export function notADate(text: string, owner: string): CallerWarning {
  const convert = isReadableDate(text) ? `$date.toDate("${owner}")` : `$date.toDate(pattern, ${owner})`;
  return {
    code: 'invalid-date',
    message: `${owner} is ${quoted(text)}, which was not read as a date.`,
    hint: `Write it as 2024-03-01, or read it with ${convert}. If it may be other text, test it with #if(${owner}.year).`,
  };
}

/** Empty text is a missing value, and no mistake. */
export function warnOfUnreadDate(text: string, { message, hint }: DateError): void {
  if (text.trim() === '') return;
  warnCaller({
    code: 'invalid-date',
    message: `${message}, so this call has no value.`,
    hint: `${hint} To read another spelling, use $date.toDate(pattern, text).`,
    isSilentInTest: true,
  });
}

export function warnOfUnreadNumber(text: string): void {
  if (text.trim() === '') return;
  warnCaller({
    code: 'invalid-number',
    message: `${quoted(text)} is not a number, so this call has no value.`,
    hint: `${NUMBER_HINT} If it may be other text, test it with #if($number.toNumber(…)).`,
    isSilentInTest: true,
  });
}

export function warnIfMisread(text: string, number: number): void {
  if (!OTHER_NOTATION.test(text)) return;
  warnCaller({
    code: 'invalid-number',
    message: `The text ${quoted(text)} is read as the number ${number}.`,
    hint: `Write it in the data as 1200.50, or name its language, as in $number.toNumber("number", text, "de").`,
    isSuspicion: !ONE_AMOUNT.test(text),
  });
}

function isReadableDate(text: string): boolean {
  try {
    readInstant(text, { timeZone: 'UTC', language: 'en' });
    return true;
  } catch (thrown) {
    if (thrown instanceof DateError) return false;
    throw thrown;
  }
}
