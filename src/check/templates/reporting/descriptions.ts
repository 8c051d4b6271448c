import { type Hint, suggest } from '../../../base/diagnostics/fix.js';
import { PageView } from '../../../render/context/page-view.js';
import {
  type Access as ReferenceAccess,
  foreignNameHint,
  hasMethod,
  messages,
  methodMembers,
  methodNames,
  type MethodStep,
  notAMethodHint,
  ownerOf,
  propertyNames,
  type Reference,
  type Span,
  suggestCode,
} from '../../../vtl/host.js';
import type { Pages } from '../members/pages.js';
import { isMap, mayBeText, nounOf, samplesOf } from '../values/sample-values.js';
import type { Value } from '../values/value.js';
import type { Description } from './lookup-log.js';

/** One step of a reference, with what stands before it. */
export interface Access extends ReferenceAccess {
  readonly step: Span;
  readonly owner: Value;
}

/** Variables that only some templates get. */
export const WHERE_DEFINED = new Map([
  ['pagination', 'Only lists have $pagination: the home page, sections, taxonomies and terms.'],
  ['foreach', '$foreach exists only inside a #foreach loop.'],
  ['velocityCount', '$velocityCount exists only inside a #foreach loop.'],
  ['velocityHasNext', '$velocityHasNext exists only inside a #foreach loop.'],
  ['bodyContent', '$bodyContent exists only inside a macro that is called with a body.'],
]);

export function describeVariable(reference: Reference, known: readonly string[], isSetElsewhere: boolean): Description {
  const { name } = reference;
  const hint =
    messages.hyphenHint('$', name, known) ??
    `Define it with #set or in the config's "context". To print it as it is, write \${esc.d}${name}.`;
  return {
    message: messages.isUndefined(`$${name}`),
    access: { reference, path: `$${name}` },
    candidates: known,
    suggest: (other) => suggestCode({ reference }, `$${other}`),
    hint: WHERE_DEFINED.get(name) ?? hint,
    existsElsewhere: WHERE_DEFINED.has(name) || isSetElsewhere,
  };
}

/** The method that someone means by `$list.size` or `$list.length`. */
export function methodMeantBy(name: string, owner: Value): string | undefined {
  const samples = samplesOf(owner);
  const method = samples.every(Array.isArray) && /^(?:length|count)$/.test(name) ? 'size' : name;
  return samples.every((one) => !isMap(one) && hasMethod(one, method)) ? method : undefined;
}

/** `tested` are the keys that the conditions around it ask for. */
export function describeProperty(access: Access, name: string, tested: readonly string[], pages: Pages): Description {
  const path = ownerOf(access);
  const samples = samplesOf(access.owner);
  const keys = keysOf(access.owner);
  const optional = messages.ifAbsentHint(`${path}.${name}`);
  const describe = (cause: string, hint: Hint, candidates: readonly string[]): Description => ({
    message: messages.isUndefined(`${path}.${name}`, cause),
    access: { ...access, path: `${path}.${name}` },
    candidates,
    suggest: (other) => suggestCode(access, `@.${other}`),
    hint,
  });

  if (samples.some((one) => one instanceof PageView)) {
    const frontMatterKeys = pages.frontMatterKeys();
    const existsElsewhere = frontMatterKeys.has(name);
    const cause = `no page ${existsElsewhere ? 'that gets here ' : ''}has "${name}"`;
    const candidates = [...keys, ...frontMatterKeys, ...tested];
    return { ...describe(cause, optional, candidates), existsElsewhere, placeOf: (key) => pages.placeOfKey(key) };
  }
  const choices = keys.length === 0 ? optional : `It has ${messages.listOfNames(keys)}. ${optional}`;
  if (samples.every(isMap)) return describe(messages.lacksKey(path, name), choices, [...keys, ...tested]);

  const cause = messages.lacksMember(path, nounsOf(samples), 'property', name);
  const method = methodMeantBy(name, access.owner);
  if (method !== undefined) return describe(cause, suggestCode(access, `@.${method}()`), []);
  const asText = messages.plainTextHint(path, name);
  return describe(cause, mayBeText(access.owner) ? asText : choices, keys);
}

export function describeMethod(access: Access, { name, args }: MethodStep): Description {
  const path = ownerOf(access);
  const samples = samplesOf(access.owner);
  const keys = keysOf(access.owner);
  const methods = samples.flatMap((one) => methodNames(one));
  const overloads = samples.flatMap((one) => methodMembers(one, name));
  const describe = (cause: string, hint: Hint, candidates: readonly string[] = []): Description => ({
    message: messages.isUndefined(`${path}.${name}()`, cause),
    candidates,
    suggest: (other) => suggestCode(access, `@.${other}()`),
    hint,
  });

  const nouns = nounsOf(samples);
  if (overloads.length > 0)
    return describe(messages.refusesArguments(name, args.length), messages.overloadsHint(nouns, overloads));
  const cause = messages.lacksMember(path, nouns, 'method', name);
  const hint = notAMethodHint(access, name, keys) ?? foreignNameHint(access, samples[0], name);
  return hint === undefined ? describe(cause, messages.methodsHint(methods), methods) : describe(cause, hint);
}

export function describeKey(items: Value, name: string, pages: Pages): Description {
  const ofPages = items.concrete.some((one) => one instanceof PageView) ? pages.frontMatterKeys() : new Set<string>();
  return {
    message: `No item of this list has the key "${name}".`,
    candidates: [...keysOf(items), ...ofPages],
    suggest: (right) => suggest({ wrong: name, right }),
    hint: 'Name a key that the items have.',
    existsElsewhere: ofPages.has(name),
  };
}

export function describePage(path: string, { all }: Pages): Description {
  return {
    message: `There is no page "${path}", so $site.page gives null.`,
    candidates: all.flatMap((page) => [page.key, page.path, page.entry?.name ?? []].flat()),
    suggest: (right) => suggest({ wrong: path, right }),
    hint: 'Name a file from the content folder, such as "posts/a.md". If the page may be absent, test it with #if.',
  };
}

export function keysOf(owner: Value): string[] {
  // All pages have the same names but for their front matter, which is looked up once for the whole site.
  const maps = owner.concrete.filter((one) => isMap(one) && !(one instanceof PageView));
  const ofConcrete = [...maps, ...samplesOf({ ...owner, shapes: [] })].flatMap((one) => propertyNames(one));
  const ofShapes = owner.shapes.flatMap((shape) => (shape.type === 'map' ? [...shape.fields.keys()] : []));
  return [...new Set([...ofConcrete, ...ofShapes])];
}

function nounsOf(samples: readonly unknown[]): string {
  return [...new Set(samples.map(nounOf))].join(' or ');
}
