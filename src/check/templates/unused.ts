import { walk } from '../../vtl/host.js';
import type { Catalogue, Macro, Template } from './catalogue.js';

/** Templates that no other names come first, so that those which they read get their variables. */
export function callersFirst(templates: ReadonlyMap<string, Template>): [name: string, template: Template][] {
  const texts = Array.from(templates.values(), ({ source }) => source.text).join('\n');
  return [...templates].sort(([a], [b]) => Number(texts.includes(a)) - Number(texts.includes(b)));
}

/** The same for macros. */
export function callingMacrosFirst({ library, inlineMacros }: Catalogue): Macro[] {
  const macros = [...library.values(), ...inlineMacros];
  const called = new Set<string>();
  for (const { definition } of macros) {
    walk(definition.body, (node) => node.type === 'call' && node.name !== definition.name && called.add(node.name));
  }
  return macros.sort((a, b) => Number(called.has(a.definition.name)) - Number(called.has(b.definition.name)));
}
