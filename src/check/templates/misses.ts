import { countOf } from '../../diagnostics/format.js';
import { kindOf } from '../../vtl/members/kinds.js';
import { PageView } from '../../render/context/page-view.js';
import { hasMethod, MapView, methodNames, propertyNames } from '../../vtl/host.js';
import type { MethodStep, Reference, Span } from '../../vtl/syntax/ast.js';
import type { Flow } from './flow.js';
import type { Description, Miss } from './ledger.js';
import { isMap, mayBeText, nounOf, specimensOf } from './specimens.js';
import { isVoid, NULL, type Value } from './value.js';

/** One step of a reference, with what stands before it. */
export interface Access {
  readonly reference: Reference;
  readonly step: Span;
  readonly owner: Value;
}

const ALWAYS_EXCUSED = -1;
const NAMES_SHOWN = 10;
/** Variables that only some templates get. */
const WHERE_DEFINED = new Map([
  ['pagination', 'Only lists have $pagination: the home page, sections, taxonomies and terms.'],
  ['foreach', '$foreach exists only inside a #foreach loop.'],
  ['bodyContent', '$bodyContent exists only inside a macro that is called with a body.'],
]);

export function missingVariable(reference: Reference, flow: Flow): Value {
  const { name } = reference;
  const known = [...flow.variables.keys(), ...flow.doubts.tested];
  const describe = (): Description => ({
    message: `$${name} is undefined`,
    candidates: known.filter((other) => other !== name),
    respell: (other) => `$${other}`,
    hint:
      WHERE_DEFINED.get(name) ??
      `Define it with #set or in the config's "context". To print it as it is, write \${esc.d}${name}.`,
    existsElsewhere: WHERE_DEFINED.has(name) || flow.survey.catalogue.variables.has(name),
  });
  const trail = flow.trailOf(reference);
  const miss: Miss = { kind: 'variable', name, at: trail.place, trail, isCertain: false, describe };
  const value = lapse(miss, flow.isOpen || flow.doubts.ofVariables ? ALWAYS_EXCUSED : Infinity, flow);
  return flow.isOpen ? { ...value, isOpen: true } : value;
}

export function missingProperty(access: Access, name: string, flow: Flow): Value {
  const { owner } = access;
  const specimens = specimensOf(owner);
  const { tested } = flow.doubts;
  const lacksBrackets = specimens.every((one) => !isMap(one) && hasMethod(one, name));
  const describe = (): Description => {
    const keys = keysOf(owner);
    const methods = specimens.flatMap((one) => (isMap(one) ? [] : methodNames(one)));
    const isPage = specimens.some((one) => one instanceof PageView);
    const { frontMatterKeys } = flow.survey.pages;
    const existsElsewhere = isPage && frontMatterKeys().has(name);
    const cause = isPage
      ? `no page${existsElsewhere ? ' that gets here' : ''} has "${name}"`
      : `${ownerOf(access)} ${specimens.every(isMap) ? 'has no key' : `is ${nounsOf(specimens)}, which has no property`} "${name}"`;
    return {
      message: `${ownerOf(access)}.${name} is undefined: ${cause}`,
      candidates: [...keys, ...(isPage ? frontMatterKeys() : []), ...tested, ...methods].filter(
        (other) => other !== name || lacksBrackets,
      ),
      respell: (other) => `${ownerOf(access)}.${other}${methods.includes(other) ? '()' : ''}`,
      hint: hintForProperty(ownerOf(access), name, isPage ? [] : keys, mayBeText(owner)),
      existsElsewhere,
    };
  };
  return missingMember(access, { name, isCertain: lacksBrackets || hasFixedKeys(owner), describe }, flow);
}

export function missingMethod(access: Access, { name, args }: MethodStep, flow: Flow): Value {
  const specimens = specimensOf(access.owner);
  const describe = (): Description => {
    const signatures = new Set(specimens.flatMap((one) => kindOf(one).methods.signatures(name)));
    if (signatures.size > 0) {
      const message = `${ownerOf(access)}.${name}() is undefined: ${name} does not take ${countOf(args.length, 'argument')}`;
      return {
        message,
        candidates: [],
        respell: String,
        hint: `On ${nounsOf(specimens)} it is ${[...signatures].join(' or ')}.`,
      };
    }
    const methods = specimens.flatMap((one) => methodNames(one));
    const keys = keysOf(access.owner);
    return {
      message: `${ownerOf(access)}.${name}() is undefined: ${ownerOf(access)} is ${nounsOf(specimens)}, which has no method "${name}"`,
      candidates: [...methods, ...keys],
      respell: (other) => `${ownerOf(access)}.${other}${methods.includes(other) ? '()' : ''}`,
      hint: `Its methods include ${listed(methods)}.`,
    };
  };
  // A theme may take a string or a list for one key, and tell which it is by trying a method.
  const fitsAnotherKind = ['', [], {}, 0, ...flow.survey.pages.date().reals].some((other) => hasMethod(other, name));
  return missingMember(access, { name, isCertain: !(access.owner.isSetting && fitsAnotherKind), describe }, flow);
}

/** Notes that a value is printed, other than quietly. */
export function demand(value: Value, reference: Reference, flow: Flow): void {
  if (!isVoid(value)) return;
  for (const { miss, trust } of value.lapses) {
    const isExcused = flow.doubts.count > trust || (miss.kind === 'variable' && flow.doubts.ofVariables);
    flow.survey.ledger.printed(miss, flow.placeOf(reference), isExcused);
  }
}

function missingMember(access: Access, what: Pick<Miss, 'name' | 'isCertain' | 'describe'>, flow: Flow): Value {
  const { reference, step, owner } = access;
  const miss: Miss = { ...what, kind: 'member', at: flow.placeOf(step), trail: flow.trailOf(reference) };
  const trust = owner.trust ?? 0;
  return lapse(miss, owner.isDoubtful || flow.doubts.count > trust ? ALWAYS_EXCUSED : trust, flow);
}

function lapse(miss: Miss, trust: number, flow: Flow): Value {
  flow.survey.ledger.missed(miss);
  return { ...NULL, lapses: [{ miss, trust }] };
}

/** Whether it is one of vsite's own objects, or a value that no site can make a map. */
function hasFixedKeys(owner: Value): boolean {
  if (owner.shapes.some((shape) => shape.type === 'map')) {
    return owner.reals.length === 0 && owner.shapes.every((shape) => shape.type === 'map' && shape.specimen);
  }
  return specimensOf(owner).every((one) =>
    one instanceof MapView ? !(one instanceof PageView) : !isMap(one) && !owner.isSetting,
  );
}

function keysOf(owner: Value): string[] {
  // All pages have the same names but for their front matter, which is looked up once for the whole site.
  const maps = owner.reals.filter((one) => isMap(one) && !(one instanceof PageView));
  const ofReals = [...maps, ...specimensOf({ ...owner, shapes: [] })].flatMap((one) => propertyNames(one));
  return [
    ...new Set([
      ...ofReals,
      ...owner.shapes.flatMap((shape) => (shape.type === 'map' ? [...shape.fields.keys()] : [])),
    ]),
  ];
}

/** The reference up to the step, without `!` and braces. */
function ownerOf({ reference, step }: Access): string {
  return reference.source
    .slice(0, step.start - reference.start)
    .replace(/^\$!?\{?/, '$')
    .replace(/\.$/, '');
}

function nounsOf(specimens: readonly unknown[]): string {
  return [...new Set(specimens.map(nounOf))].join(' or ');
}

function hintForProperty(owner: string, name: string, keys: readonly string[], isText: boolean): string {
  if (isText) return `If ".${name}" is meant as text, write \${${owner.slice(1)}}.${name}.`;
  const optional = `If it is optional, write $!${owner.slice(1)}.${name} or test it with #if.`;
  return keys.length === 0 ? optional : `It has ${listed(keys)}. ${optional}`;
}

function listed(names: readonly string[]): string {
  const distinct = [...new Set(names)];
  return distinct.slice(0, NAMES_SHOWN).join(', ') + (distinct.length > NAMES_SHOWN ? ' and more' : '');
}
