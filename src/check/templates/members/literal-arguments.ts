import type { SiteDate } from '../../../dates/site-date.js';
import { error, warning } from '../../../diagnostics/diagnostic.js';
import { messageOf } from '../../../diagnostics/fault.js';
import { SiteView } from '../../../render/context/site-view.js';
import { DateTool } from '../../../tools/date-tool.js';
import { DisplayTool } from '../../../tools/display/display-tool.js';
import { EscapeTool } from '../../../tools/escape/escape-tool.js';
import { QueryTool } from '../../../tools/query-tool.js';
import { SortTool } from '../../../tools/sort-tool.js';
import type { MapView, MethodStep, Reference } from '../../../vtl/host.js';
import type { WalkState } from '../interpreter/walk-state.js';
import { detailsOf } from '../reporting/call-trace.js';
import { missingKey, missingPage } from '../reporting/misses.js';
import { textsOf } from '../values/known-texts.js';
import { leastSafe, safetyOf } from '../values/safety.js';
import {
  concreteValue,
  isAlwaysNull,
  joinAll,
  listOf,
  type Safety,
  shaped,
  someText,
  UNKNOWN,
  type Value,
} from '../values/value.js';

export interface MethodCall {
  readonly owner: Value;
  readonly name: string;
  readonly args: readonly Value[];
  readonly reference: Reference;
  readonly step: MethodStep;
}

/** The methods of `$site` and `$page`. */
export function resultOfSiteMethod(view: MapView, call: MethodCall, state: WalkState): Value {
  const [first = UNKNOWN] = call.args;
  if (call.name === 'asset') checkAsset(call, state);
  if (call.name === 'link' && view instanceof SiteView) checkLink(call, state);
  if (call.name === 'page') return pageNamed(call, state);
  if (isAlwaysNull(first)) return first;
  switch (call.name) {
    case 'asset':
      return someText('safe');
    case 'link':
    case 'absolute':
      return someText(safetyOf(first));
    case 'translate':
      return someText('data');
    case 'markdown':
      return shaped({ type: 'html', holds: () => false });
    default:
      return UNKNOWN;
  }
}

export function resultOfTool(tool: object, call: MethodCall, state: WalkState): Value {
  const { name, args } = call;
  const { check } = state;
  const [first = UNKNOWN] = args;
  if (tool instanceof EscapeTool)
    return name !== 'json' && isAlwaysNull(first) ? first : someText(afterEscape(name, safetyOf(first)));
  if (tool instanceof DisplayTool) {
    if (name === 'alt') return joinAll(args.length > 1 ? args : [first, someText('safe')]);
    const printed = name === 'plural' ? args.slice(1) : args;
    return someText(leastSafe(printed.map((arg) => safetyOf(arg))));
  }
  if (tool instanceof DateTool && name === 'toDate') return check.pages.date();
  if (!(tool instanceof QueryTool || tool instanceof SortTool)) return UNKNOWN;

  const items = check.properties.itemsOf(first);
  checkKey(items, call, state);
  // On another site, it may pick out items with keys that none here has.
  if (name === 'where') return { ...listOf(items), isHypothetical: true };
  if (name !== 'groupBy') return listOf(items);
  return shaped({ type: 'map', fields: new Map(), rest: { keys: UNKNOWN, values: listOf(items) } });
}

function afterEscape(method: string, before: Safety): Safety {
  if (before === 'safe' || method === 'raw' || method === 'url') return 'safe';
  if (method === 'json') return 'json';
  return method === 'javascript' || before === 'json' ? 'script' : before;
}

/** Sorting, grouping or picking by a key that no item has is silent, and gives a wrong list. */
function checkKey(items: Value, { step }: MethodCall, state: WalkState): void {
  const key = step.args[1];
  if (key?.type !== 'string' || isAlwaysNull(items)) return;
  const name = key.value.split(/[.:]/, 1)[0]!;
  if (state.check.properties.read(items, name)) state.check.log.found(state.placeOf(key));
  else missingKey(items, key, name, state);
}

function pageNamed({ args: [name = UNKNOWN], reference, step }: MethodCall, state: WalkState): Value {
  const { ctx, pages } = state.check;
  const found = (textsOf(name) ?? []).flatMap((path) =>
    ctx.config.languages.flatMap((language) => ctx.links.findPage(path, language) ?? []),
  );
  const [written] = step.args;
  if (found.length === 0 && written?.type === 'string') return missingPage(reference, written, state);
  return { ...(found.length > 0 ? concreteValue(found.map(ctx.viewOf)) : pages.anyPage), mayBeNull: true };
}

function checkAsset(call: MethodCall, state: WalkState): void {
  tryWithLiteral(call, state, (name) => state.check.ctx.assets.urlOf(name));
}

export function checkDatePattern(date: SiteDate, call: MethodCall, state: WalkState): void {
  tryWithLiteral(call, state, (pattern) => date.format(pattern));
}

/** Reports what a method would throw for its argument, where that is written out. */
function tryWithLiteral({ reference, step }: MethodCall, state: WalkState, method: (text: string) => unknown): void {
  const [argument] = step.args;
  if (argument?.type !== 'string') return;
  try {
    method(argument.value);
  } catch (thrown) {
    const details = detailsOf(state.traceOf(reference), (thrown as { hint?: string }).hint);
    state.check.log.add(state.placeOf(step), () => error('render-failed', messageOf(thrown), details), {
      otherPlaces: [state.placeOf(step)],
    });
  }
}

/** The link checker sees only the links that get printed. */
function checkLink({ step }: MethodCall, state: WalkState): void {
  const [path] = step.args;
  if (path?.type !== 'string') return;
  const { links, config } = state.check.ctx;
  const { problem } = links.resolve(path.value, config.languages[0]);
  if (!problem) return;
  const trace = state.traceOf(step);
  const hint = problem.hint ?? 'Name a file of content/, such as "posts/a.md".';
  state.check.log.add(trace.place, () => warning('broken-link', problem.message, detailsOf(trace, hint)), {
    otherPlaces: [state.placeOf({ start: path.start + 1, end: path.end - 1 })],
  });
}
