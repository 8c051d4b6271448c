import { asNumeric, getProperty, isInteger, spend, spendOnContainer, toList, toText } from '../../vtl/host.js';
import { warnOfDateKey } from './checks/date-members.js';
import { isStringValue } from './strings.js';

/** Any of the engine's numbers as JavaScript's own. Undefined for all else. */
export function numericValue(value: unknown): number | bigint | undefined {
  return asNumeric(value)?.valueOf();
}

export function isDouble(value: unknown): boolean {
  const number = asNumeric(value);
  return number !== undefined && !isInteger(number);
}

/** An argument that must be a number. `what` names it in the error. */
export function integerOf(value: unknown, what: string): number {
  const number = Number(numericValue(value) ?? ((isStringValue(value) && String(value)) || NaN));
  if (Number.isNaN(number)) throw new Error(`${what} must be a number, not ${toText(value)}`);
  return Math.trunc(number);
}

/** What `#foreach` would run over. The work on them counts towards the render's limit, at a step each and `extraSteps`. */
export function itemsOf(list: unknown, extraSteps = 0): readonly unknown[] | undefined {
  const items = toList(list);
  spendOnContainer(items?.length ?? 0);
  spend((items?.length ?? 0) * extraSteps);
  return items;
}

/** Follows a key with dots, such as `date.year`, as a template would. Null where there is nothing. */
export function valueAt(item: unknown, path: string): unknown {
  // A column of a spreadsheet may have a dot in its name, as "No." does.
  return follow(item, path) ?? (path.includes('.') ? path.split('.').reduce(follow, item) : null);
}

function follow(value: unknown, name: string): unknown {
  const found = value == null ? null : (getProperty(value, name) ?? null);
  if (found === null) warnOfDateKey(value, name);
  return found;
}
