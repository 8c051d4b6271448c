import { basename } from 'node:path';
import { error, warning } from '../../diagnostics/diagnostic.js';
import { countOf } from '../../diagnostics/format.js';
import { describeMacro, DIRECTIVES, type MacroCall, type MacroDefinition } from '../../vtl/host.js';
import { blockOf } from './blocks.js';
import type { Macro } from './catalogue.js';
import { evaluate } from './expressions.js';
import type { Flow } from './flow.js';
import type { Description } from './ledger.js';
import { type Call, detailsOf, type Trail } from './trail.js';
import { join, NULL, type Output, UNKNOWN, type Value } from './value.js';

/** Past this depth, a recursive macro runs once more, with arguments that are unknown. */
const DEEPEST_RECURSION = 6;

/** `body` is given for a call in Markdown, whose body is no VTL. */
export function callMacro(call: MacroCall, flow: Flow, body?: Value): Output {
  const { catalogue, ledger } = flow.survey;
  const macro = findMacro(call.name, flow);
  const block = body ?? (call.body && blockOf(call.body, flow));
  if (!macro) {
    if (!call.parenthesised) return [call.source];
    for (const arg of call.args) evaluate(arg, flow);
    if (!flow.mayHaveDefined(call.name, 'macro')) reportUnknown(call, flow);
    return [];
  }
  ledger.found(flow.placeOf(call));
  checkArguments(call, macro.definition, flow);

  // Arguments are passed by name, so one may use a variable that the macro sets.
  const outer = flow.lateVariables;
  flow.lateVariables = catalogue.variablesOf(macro.definition);
  const args = call.args.map((arg) => ({ ...evaluate(arg, flow), isSetting: true }));
  flow.lateVariables = outer;
  return runMacro(macro, args, block, flow, { ...trailOf(call, flow), label: labelOf(call) });
}

export function runMacro(
  macro: Macro,
  given: readonly Value[],
  body: Value | undefined,
  flow: Flow,
  caller?: Call,
): Output {
  const { definition, template } = macro;
  const depth = flow.running.filter((code) => code === definition).length;
  // Most macros never recurse, so the outermost call's arguments are not worth noting.
  if (depth === 0) flow.argumentsSeen.delete(definition);
  else if (!flow.argumentsSeen.has(definition)) flow.argumentsSeen.set(definition, []);
  const isNews = depth === 0 || noteArguments(given, flow.argumentsSeen.get(definition)!);
  if (flow.isExhausted || depth > DEEPEST_RECURSION || !isNews) return [];
  const args = depth === DEEPEST_RECURSION ? given.map(() => UNKNOWN) : given;

  const { bodyName } = flow.survey.scene.theme.runtime.settings;
  const bindings = [
    // A parameter that gets no argument shows the caller's variable of that name.
    ...definition.parameters.map(
      (name, index) => [name, args[index] ?? join(NULL, flow.variables.get(name) ?? NULL)] as const,
    ),
    [bodyName, body ?? flow.variables.get(bodyName) ?? NULL] as const,
  ];
  flow.survey.visited.add(definition);
  flow.running.push(definition);
  const output = flow.binding(bindings, () => flow.enter(template, definition.body, caller));
  flow.running.pop();
  // To #set a parameter also sets the caller's variable of that name.
  const assigned = flow.survey.catalogue.variablesOf(definition);
  for (const name of definition.parameters)
    if (assigned.has(name) && !flow.variables.has(name)) flow.variables.set(name, UNKNOWN);
  return output;
}

function findMacro(name: string, { survey, inlineMacros }: Flow): Macro | undefined {
  return inlineMacros.get(name) ?? survey.catalogue.library.get(name);
}

/** Says whether a call passes anything that is not in `seen`, and adds it. A recursion that does not has no more to show. */
function noteArguments(args: readonly Value[], seen: Set<unknown>[]): boolean {
  const news = args.map((arg, index) => {
    const known = (seen[index] ??= new Set());
    const { size } = known;
    for (const member of membersOf(arg)) known.add(member);
    return known.size > size;
  });
  return news.includes(true);
}

function membersOf({ reals, shapes }: Value): unknown[] {
  const ofShapes = shapes.flatMap((shape): readonly unknown[] => {
    if (shape.type === 'list') return [...shape.items.reals, ...shape.items.shapes];
    return [shape.type === 'map' ? shape : shape.type];
  });
  return [...reals, ...ofShapes];
}

function reportUnknown(call: MacroCall, flow: Flow): void {
  const { catalogue, ledger } = flow.survey;
  const describe = (): Description => {
    const elsewhere = catalogue.inlineMacros.find(({ definition }) => definition.name === call.name);
    return {
      message: `Unknown macro ${labelOf(call)}.`,
      candidates: elsewhere
        ? []
        : [...catalogue.library.keys(), ...flow.inlineMacros.keys(), ...DIRECTIVES.keys(), 'elseif'],
      respell: (name) => labelOf({ ...call, name }),
      hint: elsewhere
        ? `It is defined in ${basename(elsewhere.template.source.path)}. #parse that file first, or move the macro to VM_global_library.vm.`
        : 'Define it in VM_global_library.vm. "vsite macros" lists those that exist.',
    };
  };
  const trail = trailOf(call, flow);
  // Such as "#hashtag (new)".
  const mayBeProse = /^[^(]*\s\(/.test(call.source) && call.body === undefined;
  ledger.missed({ kind: 'macro', name: call.name, at: trail.place, trail, isCertain: !mayBeProse, describe });
}

function checkArguments(call: MacroCall, definition: MacroDefinition, flow: Flow): void {
  const { ledger } = flow.survey;
  for (const word of call.args.filter((arg) => arg.type === 'word')) {
    const details = detailsOf(flow.trailOf(word), `Write "${word.name}" for text, or $${word.name} for a variable.`);
    ledger.add(flow.placeOf(word), () =>
      error('template-syntax', `The bare word ${word.name} is no argument for a macro.`, details),
    );
  }
  const { name, parameters } = definition;
  const given = call.args.length;
  if (given === parameters.length) return;
  const trail = trailOf(call, flow);
  const { strictArguments } = flow.survey.scene.theme.runtime.settings;
  const required = strictArguments ? parameters.length : describeMacro(definition, trail.place).required;
  if (given >= required && given < parameters.length) return;
  const takes = `${required < parameters.length ? `${required} to ` : ''}${countOf(parameters.length, 'argument')}`;
  const hint = `It is defined as #${name}(${parameters.map((parameter) => `$${parameter}`).join(' ')}).`;
  const message = `#${name} takes ${takes}, but this call has ${given}.`;
  ledger.add(trail.place, () => warning('macro-arguments', message, detailsOf(trail, hint)), {
    spoilsCall: given < required,
  });
}

function labelOf({ name, body }: MacroCall): string {
  return `#${body ? '@' : ''}${name}`;
}

function trailOf(call: MacroCall, flow: Flow): Trail {
  return flow.trailOf({ start: call.start, end: call.start + labelOf(call).length });
}
