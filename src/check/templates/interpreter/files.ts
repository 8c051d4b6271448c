import { error } from '../../../base/diagnostics/diagnostic.js';
import { Fault, hintOfThrown, messageOf } from '../../../base/diagnostics/fault.js';
import { type Hint, suggest } from '../../../base/diagnostics/fix.js';
import { didYouMean } from '../../../base/diagnostics/nearest-name.js';
import type { SourceText } from '../../../base/diagnostics/source-text.js';
import { type Evaluate, type Expression, type Include, messages, type Parse } from '../../../vtl/host.js';
import { type Call, detailsOf } from '../reporting/call-trace.js';
import type { Template } from '../template-index.js';
import { textsOf } from '../values/known-texts.js';
import { safetyOf } from '../values/safety.js';
import type { Output } from '../values/value.js';
import { evaluate } from './expressions.js';
import type { MayDefine, WalkState } from './walk-state.js';

export function parseFile(node: Parse, state: WalkState): Output {
  if (!node.file) {
    const trace = state.traceOf(node);
    const { message, hint } = messages.PARSE_WITHOUT_FILE;
    state.check.log.add(trace.place, () => error('render-failed', message, detailsOf(trace, hint)));
    return [];
  }
  const options = namesOf(node.file, state).map(({ name, mustExist }) => {
    const source = find(name, mustExist, node, node.file!, state);
    const template = source && state.check.templateIndex.parse(source);
    if (source && !template) state.unanalyzed.add(mentionedIn([source.text]));
    if (!template) return undefined;
    return runTemplate(template, state, { ...state.traceOf(node), label: `#parse("${name}")` });
  });
  // Any of the theme's templates may be meant.
  if (!options.some(Boolean)) state.unanalyzed.add(state.check.templateIndex.defines);
  return [{ type: 'choice', options: options.length > 0 ? options.map((output) => output ?? []) : [[]] }];
}

export function includeFiles(node: Include, state: WalkState): Output {
  for (const file of node.files) {
    for (const { name, mustExist } of namesOf(file, state)) find(name, mustExist, node, file, state);
  }
  return [];
}

export function evaluateCode({ code }: Evaluate, state: WalkState): Output {
  const texts = textsOf(evaluate(code, state));
  state.unanalyzed.add(texts ? mentionedIn(texts) : () => true);
  return [];
}

function mentionedIn(texts: readonly string[]): MayDefine {
  return (name) => texts.some((text) => text.includes(name));
}

/** Runs a whole template, whose macros exist from its start. */
export function runTemplate(template: Template, state: WalkState, caller?: Call): Output {
  if (state.isExhausted || state.running.filter((code) => code === template).length > 1) return [];
  state.check.visited.add(template);
  for (const macro of state.check.templateIndex.macrosIn(template))
    state.inlineMacros.set(macro.definition.name, macro);
  state.running.push(template);
  const output = state.enter(template, template.statements, caller);
  state.running.pop();
  return output;
}

/** A name made from data, or under a test of something that the site lacks, may be one that is never asked for. */
function namesOf(file: Expression, state: WalkState): { name: string; mustExist: boolean }[] {
  const value = evaluate(file, state);
  const mustExist =
    file.type === 'string' || (state.guards.count === 0 && !value.isHypothetical && safetyOf(value) === 'safe');
  return (textsOf(value) ?? []).map((name) => ({ name, mustExist }));
}

function nearestOf(name: string, state: WalkState): Hint | undefined {
  const names = state.check.ctx.theme.files.names();
  const sameFile = names.find((other) => [name, `${name}.vm`].some((end) => `/${other}`.endsWith(`/${end}`)));
  return sameFile === undefined ? didYouMean(name, names) : suggest({ wrong: name, right: sameFile });
}

function find(
  name: string,
  mustExist: boolean,
  node: Parse | Include,
  file: Expression,
  state: WalkState,
): SourceText | undefined {
  const { ctx, log } = state.check;
  const trace = state.traceOf(node);
  const failOrWarn = (message: string, hint: () => Hint | undefined): void => {
    if (mustExist)
      log.add(state.placeOf(file), () => error('missing-template', message, detailsOf(trace, hint())), {
        otherPlaces: [state.placeOf(file)],
      });
  };
  try {
    const source = ctx.theme.runtime.loader.readRelative?.(name, state.template.source) ?? ctx.theme.files.read(name);
    if (source) return source;
    failOrWarn(
      `#${node.type} cannot find "${name}" in any layer of the theme.`,
      () => nearestOf(name, state) ?? `Make the file theme/${name}.`,
    );
  } catch (thrown) {
    if (thrown instanceof Fault) log.add(state.placeOf(file), () => thrown.diagnostic);
    else failOrWarn(messageOf(thrown), () => hintOfThrown(thrown));
  }
  return undefined;
}
