import { SiteDate } from '../../../content/site-date.js';
import {
  asNumeric,
  declaredMembers,
  hasMethod,
  type MemberRead,
  type MemberUse,
  toText,
  warnCaller,
} from '../../../vtl/host.js';
import { isStringValue } from '../strings.js';
import { notADate, quoted } from '../unread-text.js';

/**
 * A value that was not read as a date has none of a date's members, which a quiet reference would hide. Worse, Java's
 * static `String.format` can be called on any text, and gives the date pattern back.
 */
export function checkDateMember({ name, owner, argumentCount }: MemberUse, read: MemberRead): MemberRead {
  if (name === 'format') {
    return argumentCount !== 1
      ? read
      : (target, args) => (isScalar(target) && isPattern(args[0]) ? formatNonDate(owner, target) : read(target, args));
  }
  const isMethod = argumentCount !== undefined;
  if (!isDateMember(name, isMethod) || hasMethod('', name)) return read;
  return (target, args) => {
    const text = isScalar(target) ? toText(target) : '';
    // Reading a property is how a template asks whether a value is a date.
    if (isMethod ? text !== '' : mayBeMeantAsDate(text))
      warnCaller({ ...notADate(text, owner), isSilentInTest: !isMethod, isSuspicion: !isMethod });
    return read(target, args);
  };
}

/** For a step of a tool's key, such as the year of `added.year`, that has found nothing. */
export function warnOfDateKey(value: unknown, name: string): void {
  if (typeof value !== 'string' || !mayBeMeantAsDate(value) || !isDateMember(name, false)) return;
  warnCaller({
    code: 'invalid-date',
    message: `The text ${quoted(value)} was not read as a date, so it has no ${name}.`,
    hint: 'Write it in the data as 2024-03-01.',
    isSuspicion: true,
  });
}

/** A theme may take either a word, or a mapping with a "day", for one key. */
function mayBeMeantAsDate(text: string): boolean {
  return /\d/.test(text);
}

function isDateMember(name: string, isMethod: boolean): boolean {
  return declaredMembers(SiteDate.prototype).some(
    (member) => member.name === name && (member.parameters !== undefined) === isMethod,
  );
}

function isScalar(value: unknown): boolean {
  return isStringValue(value) || asNumeric(value) !== undefined;
}

/** A format of Java's has a field that starts with `%`. At the end, it is the percent sign of a number pattern. */
function isPattern(argument: unknown): boolean {
  return isStringValue(argument) && !/%./s.test(String(argument));
}

/** An empty cell prints as nothing, and so does its format. Null would leave a #set with the value of the row before. */
function formatNonDate(owner: string, value: unknown): string | null {
  const text = toText(value);
  if (text.trim() === '') return '';
  if (isStringValue(value)) warnCaller({ ...notADate(text, owner), isSilentInTest: true });
  else {
    warnCaller({
      code: 'wrong-type',
      message: `${owner} is the number ${text}, and only a date has format(pattern).`,
      hint: `For a number, write $number.format('0.00', ${owner}). Write a date with its month and day, as in 2024-03-01.`,
      isSilentInTest: true,
    });
  }
  return null;
}
