// In Turkish, the capital of "i" is "İ". A site changes letter case by the rules of the page's language.
import { callerContext, getProperty, type MemberRead, type MemberUse, toText } from '../../vtl/host.js';
import { isStringValue } from './strings.js';

/** The languages for which Unicode has rules of their own: Azerbaijani, Greek, Lithuanian and Turkish. */
const OWN_RULES = /^(?:az|el|lt|tr)(?![a-z])/i;
const DUTCH = /^nl(?![a-z])/i;

export function hasOwnCaseRules(language: string): boolean {
  return OWN_RULES.test(language);
}

/** Makes a string's `toUpperCase()` and `toLowerCase()` follow `$site.language`. */
export function caseInPageLanguage({ name, argumentCount }: MemberUse, read: MemberRead): MemberRead {
  if (argumentCount || (name !== 'toUpperCase' && name !== 'toLowerCase')) return read;
  return (target, args) => {
    const result = read(target, args);
    if (typeof result !== 'string' || !isStringValue(target)) return result;
    const language = toText(getProperty(callerContext()?.site, 'language'));
    return (name === 'toUpperCase' ? upperCase : lowerCase)(String(target), language);
  };
}

export function capitalize(text: string, language: string): string {
  // Dutch "ij" is one letter. Greek drops its accents in a word of capitals, but keeps them on a first letter.
  const first = DUTCH.test(language) ? /^(?:ij|.)/u : /^./u;
  return text.replace(first, (letter) => upperCase(letter, /\p{sc=Greek}/u.test(letter) ? 'en' : language));
}

export function uncapitalize(text: string, language: string): string {
  return text.replace(DUTCH.test(language) ? /^(?:IJ|.)/u : /^./u, (letter) => lowerCase(letter, language));
}

function upperCase(text: string, language: string): string {
  return hasOwnCaseRules(language) ? text.toLocaleUpperCase(language.slice(0, 2)) : text.toUpperCase();
}

function lowerCase(text: string, language: string): string {
  return hasOwnCaseRules(language) ? text.toLocaleLowerCase(language.slice(0, 2)) : text.toLowerCase();
}
