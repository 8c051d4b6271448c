import { basename } from 'node:path';
import { type Diagnostic, error, warning } from '../../../base/diagnostics/diagnostic.js';
import { suggest } from '../../../base/diagnostics/fix.js';
import { memoizeWeakly } from '../../../base/lazy.js';
import {
  alwaysPrinted,
  countWithoutDefaults,
  describeMacro,
  directiveNames,
  isSurelyCall,
  type MacroCall,
  type MacroDefinition,
  mayBeProse,
  messages,
  walk,
} from '../../../vtl/host.js';
import { type Call, type CallTrace, detailsOf } from '../reporting/call-trace.js';
import type { Description } from '../reporting/lookup-log.js';
import type { Macro } from '../template-index.js';
import { join, NULL, type Output, UNKNOWN, type Value } from '../values/value.js';
import { blockOf } from './blocks.js';
import { evaluate } from './expressions.js';
import type { WalkState } from './walk-state.js';

/** Past this depth, a recursive macro runs once more, with arguments that are unknown. */
const MAX_RECURSION = 6;

/** `body` is given for a call in Markdown, whose body is no VTL. */
export function callMacro(call: MacroCall, state: WalkState, body?: Value): Output {
  const { templateIndex, log } = state.check;
  const macro = findMacro(call.name, state);
  const block = body ?? (call.body && blockOf(call.body, state));
  if (!macro) {
    if (!call.parenthesised) return [call.source];
    for (const arg of call.args) evaluate(arg, state);
    if (!state.mayHaveDefined(call.name, 'macro')) reportUnknown(call, state);
    return [];
  }
  log.found(state.placeOf(call));
  checkArguments(call, macro.definition, state);
  checkBody(call, macro, block !== undefined, state);

  const { argumentsByValue } = state.settingsOf(macro.template);
  // An argument that is passed by name may use a variable that the macro sets.
  const outer = state.lateVariables;
  if (!argumentsByValue) state.lateVariables = templateIndex.variablesOf(macro.definition);
  const args = call.args.map((arg) =>
    argumentsByValue && arg.type === 'reference' && arg.isOmitted
      ? undefined
      : { ...evaluate(arg, state), isConfigurable: true },
  );
  state.lateVariables = outer;
  return runMacro(macro, args, block, state, { ...traceOf(call, state), label: labelOf(call) });
}

export function runMacro(
  macro: Macro,
  given: readonly (Value | undefined)[],
  body: Value | undefined,
  state: WalkState,
  caller?: Call,
): Output {
  const { definition, template } = macro;
  const depth = state.running.filter((code) => code === definition).length;
  // Most macros never recurse, so the outermost call's arguments are not worth noting.
  if (depth === 0) state.argumentsSeen.delete(definition);
  else if (!state.argumentsSeen.has(definition)) state.argumentsSeen.set(definition, []);
  const hasNewArguments = depth === 0 || noteArguments(given, state.argumentsSeen.get(definition)!);
  if (state.isExhausted || depth > MAX_RECURSION || !hasNewArguments) return [];
  const args = depth === MAX_RECURSION ? given.map(() => UNKNOWN) : given;

  const { bodyName, argumentsByValue, compatibleMacros } = state.settingsOf(template);
  const outerValue = (name: string): Value => state.variables.get(name) ?? NULL;
  const omitted = (name: string, index: number): Value => {
    const fallback = definition.defaults[index];
    if (fallback) return { ...state.within(template, caller, () => evaluate(fallback, state)), isConfigurable: true };
    // In 1.7, a parameter that gets no argument shows the caller's variable of that name.
    return argumentsByValue && !compatibleMacros ? NULL : join(NULL, outerValue(name));
  };
  const bindings = [
    ...definition.parameters.map(
      (name, index) => [name, state.boundBy(definition, name, args[index] ?? omitted(name, index), template)] as const,
    ),
    [bodyName, body ?? (argumentsByValue ? NULL : outerValue(bodyName))] as const,
  ];
  // A default value has faults to report even if every call gives an argument.
  definition.parameters.forEach((name, index) => args[index] && definition.defaults[index] && omitted(name, index));
  state.check.visited.add(definition);
  state.running.push(definition);
  const output = state.binding(bindings, () => state.enter(template, definition.body, caller));
  state.running.pop();
  // To #set a parameter also sets the caller's variable of that name.
  const assigned = state.check.templateIndex.variablesOf(definition);
  for (const name of definition.parameters)
    if (assigned.has(name) && !state.variables.has(name)) state.variables.set(name, UNKNOWN);
  return output;
}

export function findMacro(name: string, { check, inlineMacros }: WalkState): Macro | undefined {
  return inlineMacros.get(name) ?? check.templateIndex.library.get(name);
}

/** Adds a call's arguments to `seen`, and returns whether any was new. Otherwise a recursion can stop. */
function noteArguments(args: readonly (Value | undefined)[], seen: Set<unknown>[]): boolean {
  const isNew = args.map((arg, index) => {
    const known = (seen[index] ??= new Set());
    const { size } = known;
    for (const member of membersOf(arg ?? NULL)) known.add(member);
    return known.size > size;
  });
  return isNew.includes(true);
}

function membersOf({ concrete, shapes }: Value): unknown[] {
  const ofShapes = shapes.flatMap((shape): readonly unknown[] => {
    if (shape.type === 'list') return [...shape.items.concrete, ...shape.items.shapes];
    return [shape.type === 'map' ? shape : shape.type];
  });
  return [...concrete, ...ofShapes];
}

function reportUnknown(call: MacroCall, state: WalkState): void {
  const { templateIndex, log } = state.check;
  const known = [...templateIndex.library.keys(), ...state.inlineMacros.keys(), ...directiveNames(state.settings)];
  const describe = (): Description => {
    const elsewhere = templateIndex.inlineMacros.find(({ definition }) => definition.name === call.name);
    const foreign = messages.foreignDirectiveHint(call.name);
    return {
      message: messages.unknownMacro(labelOf(call)),
      candidates: elsewhere || foreign ? [] : known,
      suggest: (name) => suggest({ wrong: call.name, right: name }, labelOf({ ...call, name })),
      hint: elsewhere
        ? `It is defined in ${basename(elsewhere.template.source.path)}. #parse that file first, or move the macro to VM_global_library.vm.`
        : (foreign ?? 'Define it in VM_global_library.vm. "vsite macros" lists those that exist.'),
    };
  };
  const trace = traceOf(call, state);
  const isSurelyVtl = (): boolean => isSurelyCall(call, trace.place, known);
  const isCertain = !mayBeProse(call);
  log.missed({ kind: 'macro', name: call.name, at: trace.place, trace, isCertain, isSurelyVtl, describe });
}

function checkArguments(call: MacroCall, definition: MacroDefinition, state: WalkState): void {
  const { log } = state.check;
  for (const word of call.args.filter((arg) => arg.type === 'word')) {
    const { message, hint } = messages.bareWord(word.name);
    log.add(state.placeOf(word), () => error('template-syntax', message, detailsOf(state.traceOf(word), hint)));
  }
  const { parameters } = definition;
  const given = call.args.length;
  if (given === parameters.length) return;
  const trace = traceOf(call, state);
  const { strictArguments } = state.settings;
  const required = strictArguments ? countWithoutDefaults(definition) : describeMacro(definition, trace.place).required;
  const wording = messages.wrongArgumentCount(definition, required, given);
  if (wording === undefined) return;
  const { message, hint } = wording;
  const lacksArgument = given < required;
  // Only rendering shows whether the macro misses the argument.
  const details = detailsOf(trace, hint, lacksArgument && !strictArguments);
  log.add(trace.place, () => warning('macro-arguments', message, details), { lacksArgument });
}

/** Other code that a macro runs may print its body for it. */
const runsOtherCode = memoizeWeakly(({ body }: MacroDefinition): boolean => {
  let found = false;
  walk(body, (node) => {
    found ||= node.type === 'parse' || node.type === 'evaluate' || (node.type === 'call' && node.parenthesised);
  });
  return found;
});

/** Reports a body that is missing or is never printed, at the call. Either may be meant, so these are suspicions. */
function checkBody(call: MacroCall, { definition, template }: Macro, hasBody: boolean, state: WalkState): void {
  const { bodyName, argumentsByValue } = state.settingsOf(template);
  const { name, parameters } = definition;
  const report = (message: string, hint: string): void => {
    const trace = traceOf(call, state);
    const describe = (): Diagnostic => warning('macro-arguments', message, detailsOf(trace, hint, true));
    state.check.log.add(trace.place, describe, { lacksArgument: !hasBody });
  };
  if (hasBody) {
    if (runsOtherCode(definition) || describeMacro(definition, state.placeOf(call), bodyName).usesBody) return;
    report(
      `#${name} prints no body, so this one is left out.`,
      `Call it as #${name}(…), or print $${bodyName} in the macro.`,
    );
    return;
  }
  // In 1.7 a macro sees the body that its caller was given.
  const isGiven = parameters.includes(bodyName) || (!argumentsByValue && state.variables.has(bodyName));
  if (
    isGiven ||
    !alwaysPrinted(definition).has(bodyName) ||
    state.check.templateIndex.variablesOf(definition).has(bodyName)
  )
    return;
  report(`#${name} prints a body, but this call has none.`, messages.withoutBodyHint(name));
}

function labelOf({ name, body }: MacroCall): string {
  return `#${body ? '@' : ''}${name}`;
}

function traceOf(call: MacroCall, state: WalkState): CallTrace {
  return state.traceOf({ start: call.start, end: call.start + labelOf(call).length });
}
