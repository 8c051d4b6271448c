// Some parameter types name a thing in the site, such as an asset or a page. Where the argument is written out as a
// string, the check looks that thing up, also in a branch that no page of this site reaches. A link or an asset
// is then only suspected, since the branch may be for another site. Where a page does reach it, rendering finds the error.
import { error, warning } from '../../../base/diagnostics/diagnostic.js';
import { hintOfThrown, messageOf } from '../../../base/diagnostics/fault.js';
import { SiteDate } from '../../../content/site-date.js';
import { conditionOf } from '../../../theme/tools/conditions.js';
import { type Member, type MethodStep, parameterAt, type Reference, type StringLiteral } from '../../../vtl/host.js';
import type { WalkState } from '../interpreter/walk-state.js';
import { detailsOf } from '../reporting/call-trace.js';
import { missingKey, missingPage } from '../reporting/misses.js';
import { textsOf } from '../values/known-texts.js';
import { concreteValue, isAlwaysNull, type Value } from '../values/value.js';

type Check = (argument: StringLiteral, call: MethodCall, state: WalkState) => void;

/** By the name of the parameter's type. */
const CHECKS: Readonly<Partial<Record<string, Check>>> = {
  Key: checkKey,
  SitePath: checkLink,
  AssetName: checkAsset,
  Operator: reportingErrorsOf((operator) => conditionOf(operator, null)),
  DatePattern: reportingErrorsOf((pattern, { check }) => new SiteDate(0, check.ctx.config).format(pattern)),
};

/** Gives the call's result where an argument decides it, as the name of a page does. */
export function checkLiteralArguments(member: Member, call: MethodCall, state: WalkState): Value | undefined {
  for (const [index, argument] of call.step.args.entries()) {
    const type = parameterAt(member, index)!.type.name;
    if (type === 'PageName') return pageNamed(call, index, state);
    if (argument.type === 'string') CHECKS[type]?.(argument, call, state);
  }
  return undefined;
}

/** Sorting, grouping or picking by a key that no item has is silent, and gives a wrong list. */
function checkKey(key: StringLiteral, { args: [list] }: MethodCall, state: WalkState): void {
  const { properties, log } = state.check;
  const items = properties.itemsOf(list!);
  if (isAlwaysNull(items)) return;
  const name = key.value.split(/[.:]/, 1)[0]!;
  if (properties.read(items, name)) log.found(state.placeOf(key));
  else missingKey(items, key, name, state);
}

function pageNamed({ args, reference, step }: MethodCall, index: number, state: WalkState): Value {
  const { ctx, pages } = state.check;
  const found = (textsOf(args[index]!) ?? []).flatMap((path) =>
    ctx.config.languages.flatMap((language) => ctx.links.findPage(path, language) ?? []),
  );
  const written = step.args[index]!;
  if (found.length === 0 && written.type === 'string') return missingPage(reference, written, state);
  return { ...(found.length > 0 ? concreteValue(found.map(ctx.viewOf)) : pages.anyPage), mayBeNull: true };
}

/** Reports what the method would throw for its argument. */
function reportingErrorsOf(use: (text: string, state: WalkState) => unknown): Check {
  return ({ value }, { reference, step }, state) => {
    try {
      use(value, state);
    } catch (thrown) {
      const details = detailsOf(state.traceOf(reference), hintOfThrown(thrown));
      state.check.log.add(state.placeOf(step), () => error('render-failed', messageOf(thrown), details), {
        otherPlaces: [state.placeOf(step)],
      });
    }
  };
}

/** The link checker sees only the links that get printed. */
function checkLink(path: StringLiteral, { step }: MethodCall, state: WalkState): void {
  const { links, config } = state.check.ctx;
  const { problem } = links.resolve(path.value, config.languages[0]);
  if (!problem) return;
  const trace = state.traceOf(step);
  const hint = problem.hint ?? 'Name a file from the content folder, such as "posts/a.md".';
  state.check.log.add(trace.place, () => warning('broken-link', problem.message, detailsOf(trace, hint, true)), {
    otherPlaces: [state.placeOf({ start: path.start + 1, end: path.end - 1 })],
  });
}

function checkAsset(name: StringLiteral, call: MethodCall, state: WalkState): void {
  const { ctx, log } = state.check;
  const mayWarn = (): void => {
    const problem = ctx.assets.warningOf(name.value);
    if (!problem) return;
    const trace = state.traceOf(call.reference);
    const otherPlaces = [state.placeOf(call.step)];
    log.add(trace.place, () => warning(problem.code, problem.message, detailsOf(trace, problem.hint, true)), {
      otherPlaces,
    });
  };
  reportingErrorsOf((text) => (ctx.assets.urlOf(text), mayWarn()))(name, call, state);
}

export interface MethodCall {
  readonly owner: Value;
  readonly name: string;
  readonly args: readonly Value[];
  readonly reference: Reference;
  readonly step: MethodStep;
}
