import { isAmericanEnglish, localesFor } from '../../../base/dates/settings.js';
import { memoizeGlobally } from '../../../base/lazy.js';

/** How a language writes the signs in a number. */
export interface Symbols {
  readonly group: string;
  readonly decimal: string;
}

export const symbolsIn = memoizeGlobally((language: string): Symbols => {
  if (isAmericanEnglish(language)) return { group: ',', decimal: '.' };
  const parts = new Intl.NumberFormat(localesFor(language), { numberingSystem: 'latn' }).formatToParts(1234567.5);
  const symbol = (name: keyof Symbols): string => parts.find(({ type }) => type === name)?.value ?? '';
  return { group: symbol('group'), decimal: symbol('decimal') };
});
