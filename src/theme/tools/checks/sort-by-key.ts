import { suggest } from '../../../base/diagnostics/fix.js';
import { type MemberRead, type MemberUse, ValueError } from '../../../vtl/host.js';
import { isStringValue } from '../strings.js';

/** On a site's list, `sort("title")` would fail as a change to it, and the advice to copy the list would not help. */
export function checkSortByKey({ name, owner, argumentCount }: MemberUse, read: MemberRead): MemberRead {
  if (name !== 'sort' || argumentCount !== 1) return read;
  return (target, args) => {
    if (!Array.isArray(target) || !Object.isFrozen(target) || !isStringValue(args[0])) return read(target, args);
    const right = `$sorter.sort(${owner}, "${String(args[0])}")`;
    const hint = suggest({ wrong: `${owner}.sort("${String(args[0])}")`, right }, right);
    throw new ValueError("A list's own sort takes no key.", hint, 'method-arguments');
  };
}
