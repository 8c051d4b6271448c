import { REFERENCE_ADVICE, REFERENCE_REPLACEMENTS } from '../../base/diagnostics/hints/references.js';
import { hintIn, plainName } from '../../base/diagnostics/hints/table.js';
import { type Alternative, getProperty, propertyNames, type UndefinedHint } from '../../vtl/host.js';

/**
 * Other generators have `title` and `content` at the top of the context, and a site's own keys directly on `site`.
 * Where such a name is undefined and vsite has it elsewhere, the hint says where.
 */
export function hintForUndefined(...[path, variable]: Parameters<UndefinedHint>): Alternative {
  const isOnSite = path.startsWith('$site.');
  const name = path.slice(isOnSite ? '$site.'.length : '$'.length);
  const ofSite = { '$site.params': getProperty(variable('site'), 'params'), $data: variable('data') };
  const owners = Object.entries(isOnSite ? ofSite : { $page: variable('page'), $site: variable('site'), ...ofSite });
  const owner = owners.find(([, value]) => propertyNames(value).includes(name))?.[0];
  if (owner) return { code: `${owner}.${name}` };
  return { code: hintIn(REFERENCE_REPLACEMENTS, plainName(path)), advice: hintIn(REFERENCE_ADVICE, plainName(path)) };
}
