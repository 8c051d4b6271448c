// What a value has, read from the same declarations and the same site values as the check.
import { keysOf } from '../../../check/templates/reporting/descriptions.js';
import { isUsersObject, samplesOf } from '../../../check/templates/values/sample-values.js';
import type { Value } from '../../../check/templates/values/value.js';
import { PageView } from '../../../render/context/page-view.js';
import { SiteView } from '../../../render/context/site-view.js';
import { contextTypes } from '../../../render/context/types.js';
import {
  declaredMembers,
  flipCase,
  formatCall,
  formatType,
  type Member,
  methodMembers,
  methodNames,
} from '../../../vtl/host.js';
import { type ArgumentList, type Member as MemberToken, ownerOf, referenceUpTo } from '../syntax/tokens.js';
import type { SiteFile } from './site-file.js';

/** What stands before a member's dot, or before the bracket of an index. */
export function ownerAt(file: SiteFile, step: MemberToken | ArgumentList): Value | undefined {
  const { text } = file.source;
  if (step.kind === 'member') return file.scopeAt(step.variable.sign).evaluate(ownerOf(text, step));
  const { callee } = step;
  if (callee.kind === 'tag') return undefined;
  if (callee.kind === 'member') return ownerAt(file, callee);
  return file.scopeAt(callee.sign).evaluate(referenceUpTo(text, callee, step.start));
}

export function propertyNamesOf(owner: Value): string[] {
  const names = new Set(keysOf(owner));
  for (const one of owner.concrete) {
    if (one instanceof PageView) for (const key in PageView.pageOf(one).entry?.source.meta) names.add(key);
  }
  // Strings and lists that templates make have the properties of any other.
  for (const sample of samplesOf({ ...owner, concrete: [] }))
    for (const name of keysOf({ ...owner, concrete: [sample], shapes: [] })) names.add(name);
  return [...names];
}

export function methodNamesOf(owner: Value): string[] {
  return [...new Set(samplesOf(owner).flatMap((sample) => methodNames(sample)))];
}

/** Undefined for a key of the site's own data. */
export function propertyOf(owner: Value, name: string): Member | undefined {
  const ofShapes = owner.shapes.flatMap((shape) => (shape.type === 'map' ? (shape.members ?? []) : []));
  const declared = [
    ...ofShapes.filter((member) => member.name === name),
    ...samplesOf(owner).flatMap((sample) => {
      const own = declarationsOf(sample).filter((member) => member.name === name && member.parameters === undefined);
      const getters = ['get', 'is'].flatMap((prefix) => methodMembers(sample, prefix + flipCase(name)));
      return [...own, ...(isKeyOf(sample, name) ? [] : getters.filter(({ parameters }) => parameters?.length === 0))];
    }),
  ];
  return declared[0] && { ...declared[0], name, parameters: undefined };
}

/** Empty for a method of the user's own. */
export function overloadsOf(owner: Value, name: string): Member[] {
  const overloads = samplesOf(owner).flatMap((sample) => methodMembers(sample, name));
  return [...new Map(overloads.filter(({ parameters }) => parameters).map((one) => [signatureOf(one), one])).values()];
}

/** As it is declared: `year: int`, or `format(String pattern): String`. */
export function signatureOf(member: Member): string {
  return `${member.parameters ? formatCall(member) : member.name}: ${formatType(member.type)}`;
}

/** Whether it is a method of vsite's own objects, and not one that every map, list or string has. */
export function isOwnMethod(owner: Value, name: string): boolean {
  return samplesOf(owner).some((sample) => declarationsOf(sample).some((member) => member.name === name));
}

function declarationsOf(sample: unknown): readonly Member[] {
  if (sample instanceof PageView) return contextTypes().get('Page')!;
  if (sample instanceof SiteView) return contextTypes().get('Site')!;
  if (typeof sample !== 'object' || sample === null || isUsersObject(sample)) return [];
  return declaredMembers((Object.getPrototypeOf(sample) as object | null) ?? Object.prototype);
}

function isKeyOf(sample: unknown, name: string): boolean {
  return sample instanceof Map ? sample.has(name) : typeof sample === 'object' && Object.hasOwn(sample!, name);
}
