import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { getProperty, propertyNames } from '../../vtl/host.js';
import type { Context } from '../render-context.js';

const UNDEFINED_NAME = /^\$(site\.)?([\w-]+) is undefined\b/;

/**
 * Other generators have `title` and `content` at the top of the context, and a site's own keys directly on `site`.
 * Where such a name is undefined and vsite has it elsewhere, the hint says where.
 */
export function withOwnerHint(diagnostic: Diagnostic, context: () => Context): Diagnostic {
  const [, onSite, name] = UNDEFINED_NAME.exec(diagnostic.message) ?? [];
  if (name === undefined) return diagnostic;
  const { page, site, data } = context();
  const ofSite = { '$site.params': getProperty(site, 'params'), $data: data };
  const owners = Object.entries(onSite ? ofSite : { $page: page, $site: site, ...ofSite });
  const owner = owners.find(([, value]) => propertyNames(value).includes(name))?.[0];
  return owner === undefined ? diagnostic : { ...diagnostic, hint: `Did you mean ${owner}.${name}?` };
}
