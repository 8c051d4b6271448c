import { error } from '../../diagnostics/diagnostic.js';
import { Fault, messageOf } from '../../diagnostics/fault.js';
import { didYouMean } from '../../diagnostics/nearest-name.js';
import type { SourceText } from '../../diagnostics/source-text.js';
import type { Evaluate, Expression, Include, Parse } from '../../vtl/host.js';
import type { Template } from './catalogue.js';
import { evaluate } from './expressions.js';
import type { Flow, Unread } from './flow.js';
import { safetyOf } from './safety.js';
import { textsOf } from './texts.js';
import { type Call, detailsOf } from './trail.js';
import type { Output } from './value.js';

export function parseFile(node: Parse, flow: Flow): Output {
  if (!node.file) {
    const trail = flow.trailOf(node);
    const hint = 'Name a template, as in #parse("partials/head.vm").';
    flow.survey.ledger.add(trail.place, () =>
      error('render-failed', '#parse needs the name of a file.', detailsOf(trail, hint)),
    );
    return [];
  }
  const options = namesOf(node.file, flow).map(({ name, mustExist }) => {
    const source = find(name, mustExist, node, node.file!, flow);
    const template = source && flow.survey.catalogue.parse(source);
    if (source && !template) flow.unread.add(mentionedIn([source.text]));
    if (!template) return undefined;
    return runTemplate(template, flow, { ...flow.trailOf(node), label: `#parse("${name}")` });
  });
  // Any of the theme's templates may be meant.
  if (!options.some(Boolean)) flow.unread.add(flow.survey.catalogue.defines);
  return [{ type: 'choice', options: options.length > 0 ? options.map((output) => output ?? []) : [[]] }];
}

export function includeFiles(node: Include, flow: Flow): Output {
  for (const file of node.files) {
    for (const { name, mustExist } of namesOf(file, flow)) find(name, mustExist, node, file, flow);
  }
  return [];
}

export function evaluateCode({ code }: Evaluate, flow: Flow): Output {
  const texts = textsOf(evaluate(code, flow));
  flow.unread.add(texts ? mentionedIn(texts) : () => true);
  return [];
}

function mentionedIn(texts: readonly string[]): Unread {
  return (name) => texts.some((text) => text.includes(name));
}

/** Runs a whole template, whose macros exist from its start. */
export function runTemplate(template: Template, flow: Flow, caller?: Call): Output {
  if (flow.isExhausted || flow.running.filter((code) => code === template).length > 1) return [];
  flow.survey.visited.add(template);
  for (const macro of flow.survey.catalogue.macrosIn(template)) flow.inlineMacros.set(macro.definition.name, macro);
  flow.running.push(template);
  const output = flow.enter(template, template.statements, caller);
  flow.running.pop();
  return output;
}

/** A name made from data, or under a test of something that the site lacks, may be one that is never asked for. */
function namesOf(file: Expression, flow: Flow): { name: string; mustExist: boolean }[] {
  const value = evaluate(file, flow);
  const mustExist =
    file.type === 'string' || (flow.doubts.count === 0 && !value.isDoubtful && safetyOf(value) === 'safe');
  return (textsOf(value) ?? []).map((name) => ({ name, mustExist }));
}

function nearestOf(name: string, flow: Flow): string | undefined {
  const names = flow.survey.scene.theme.files.names();
  const sameFile = names.find((other) => [name, `${name}.vm`].some((end) => `/${other}`.endsWith(`/${end}`)));
  return sameFile === undefined ? didYouMean(name, names) : `Did you mean "${sameFile}"?`;
}

function find(
  name: string,
  mustExist: boolean,
  node: Parse | Include,
  file: Expression,
  flow: Flow,
): SourceText | undefined {
  const { scene, ledger } = flow.survey;
  const trail = flow.trailOf(node);
  const complain = (message: string, hint: () => string | undefined): void => {
    if (mustExist)
      ledger.add(flow.placeOf(file), () => error('missing-template', message, detailsOf(trail, hint())), {
        aliases: [flow.placeOf(file)],
      });
  };
  try {
    const source = scene.theme.files.read(name);
    if (source) return source;
    complain(
      `#${node.type} cannot find "${name}" in any layer of the theme.`,
      () => nearestOf(name, flow) ?? `Make the file theme/${name}.`,
    );
  } catch (thrown) {
    if (thrown instanceof Fault) ledger.add(flow.placeOf(file), () => thrown.diagnostic);
    else complain(messageOf(thrown), () => (thrown as { hint?: string }).hint);
  }
  return undefined;
}
