// A site corrects or reports some uses of values that Velocity lets pass with a wrong result.
import type { MemberHook } from '../../../vtl/host.js';
import { caseInPageLanguage, hasOwnCaseRules } from '../letter-case.js';
import { checkArgumentCount } from './argument-count.js';
import { checkAsyncValue } from './async-values.js';
import { checkDateMember } from './date-members.js';
import { checkDatePattern } from './date-patterns.js';
import { checkSortByKey } from './sort-by-key.js';

/** Without code of the user's, no value can be a promise. */
export function memberChecks({
  hasUserCode,
  languages,
}: {
  hasUserCode: boolean;
  languages: readonly string[];
}): MemberHook {
  const hooks = [
    checkDateMember,
    checkDatePattern,
    checkArgumentCount,
    checkSortByKey,
    ...(hasUserCode ? [checkAsyncValue] : []),
    ...(languages.some(hasOwnCaseRules) ? [caseInPageLanguage] : []),
  ];
  return (use, read) => hooks.reduce((inner, hook) => hook(use, inner), read);
}
