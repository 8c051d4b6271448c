import { error, warning } from '../../diagnostics/diagnostic.js';
import { messageOf } from '../../diagnostics/fault.js';
import type { SiteDate } from '../../dates/site-date.js';
import { SiteView } from '../../render/context/site-view.js';
import { DateTool } from '../../theme/tools/date-tool.js';
import { DisplayTool } from '../../theme/tools/display/display-tool.js';
import { EscapeTool } from '../../theme/tools/escape/escape-tool.js';
import { QueryTool } from '../../theme/tools/query-tool.js';
import { SortTool } from '../../theme/tools/sort-tool.js';
import type { MapView, MethodStep, Reference } from '../../vtl/host.js';
import type { Flow } from './flow.js';
import { missingKey, missingPage } from './misses.js';
import { leastSafe, safetyOf } from './safety.js';
import { textsOf } from './texts.js';
import { detailsOf } from './trail.js';
import { isVoid, joinAll, listOf, real, type Safety, shaped, someText, UNKNOWN, type Value } from './value.js';

export interface MethodCall {
  readonly owner: Value;
  readonly name: string;
  readonly args: readonly Value[];
  readonly reference: Reference;
  readonly step: MethodStep;
}

/** The methods of `$site` and `$page`. */
export function resultOfSiteMethod(view: MapView, call: MethodCall, flow: Flow): Value {
  const [first = UNKNOWN] = call.args;
  if (call.name === 'asset') checkAsset(call, flow);
  if (call.name === 'link' && view instanceof SiteView) checkLink(call, flow);
  if (call.name === 'page') return pageNamed(call, flow);
  if (isVoid(first)) return first;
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

export function resultOfTool(tool: object, call: MethodCall, flow: Flow): Value {
  const { name, args } = call;
  const { survey } = flow;
  const [first = UNKNOWN] = args;
  if (tool instanceof EscapeTool)
    return name !== 'json' && isVoid(first) ? first : someText(afterEscape(name, safetyOf(first)));
  if (tool instanceof DisplayTool) {
    if (name === 'alt') return joinAll(args.length > 1 ? args : [first, someText('safe')]);
    const printed = name === 'plural' ? args.slice(1) : args;
    return someText(leastSafe(printed.map((arg) => safetyOf(arg))));
  }
  if (tool instanceof DateTool && name === 'toDate') return survey.pages.date();
  if (!(tool instanceof QueryTool || tool instanceof SortTool)) return UNKNOWN;

  const items = survey.properties.itemsOf(first);
  checkKey(items, call, flow);
  // On another site, it may pick out items with keys that none here has.
  if (name === 'where') return { ...listOf(items), isDoubtful: true };
  if (name !== 'groupBy') return listOf(items);
  return shaped({ type: 'map', fields: new Map(), rest: { keys: UNKNOWN, values: listOf(items) } });
}

function afterEscape(method: string, before: Safety): Safety {
  if (before === 'safe' || method === 'raw' || method === 'url') return 'safe';
  if (method === 'json') return 'json';
  return method === 'javascript' || before === 'json' ? 'script' : before;
}

/** Sorting, grouping or picking by a key that no item has is silent, and gives a wrong list. */
function checkKey(items: Value, { step }: MethodCall, flow: Flow): void {
  const key = step.args[1];
  if (key?.type !== 'string' || isVoid(items)) return;
  const name = key.value.split(/[.:]/, 1)[0]!;
  if (flow.survey.properties.read(items, name)) flow.survey.ledger.found(flow.placeOf(key));
  else missingKey(items, key, name, flow);
}

function pageNamed({ args: [name = UNKNOWN], reference, step }: MethodCall, flow: Flow): Value {
  const { scene, pages } = flow.survey;
  const found = (textsOf(name) ?? []).flatMap((path) =>
    scene.config.languages.flatMap((language) => scene.links.findPage(path, language) ?? []),
  );
  const [written] = step.args;
  if (found.length === 0 && written?.type === 'string') return missingPage(reference, written, flow);
  return { ...(found.length > 0 ? real(found.map(scene.viewOf)) : pages.standIn), mayBeNull: true };
}

function checkAsset(call: MethodCall, flow: Flow): void {
  rehearse(call, flow, (name) => flow.survey.scene.assets.urlOf(name));
}

export function checkDatePattern(date: SiteDate, call: MethodCall, flow: Flow): void {
  rehearse(call, flow, (pattern) => date.format(pattern));
}

/** Reports what a method would throw for its argument, where that is written out. */
function rehearse({ reference, step }: MethodCall, flow: Flow, method: (text: string) => unknown): void {
  const [argument] = step.args;
  if (argument?.type !== 'string') return;
  try {
    method(argument.value);
  } catch (thrown) {
    const details = detailsOf(flow.trailOf(reference), (thrown as { hint?: string }).hint);
    flow.survey.ledger.add(flow.placeOf(step), () => error('render-failed', messageOf(thrown), details), {
      aliases: [flow.placeOf(step)],
    });
  }
}

/** The link checker sees only the links that get printed. */
function checkLink({ step }: MethodCall, flow: Flow): void {
  const [path] = step.args;
  if (path?.type !== 'string') return;
  const { links, config } = flow.survey.scene;
  const { problem } = links.resolve(path.value, config.languages[0]);
  if (!problem) return;
  const trail = flow.trailOf(step);
  const hint = problem.hint ?? 'Name a file of content/, such as "posts/a.md".';
  flow.survey.ledger.add(trail.place, () => warning('broken-link', problem.message, detailsOf(trail, hint)), {
    aliases: [flow.placeOf({ start: path.start + 1, end: path.end - 1 })],
  });
}
