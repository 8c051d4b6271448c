import { type Details, warning } from '../../base/diagnostics/diagnostic.js';
import { type Hazard, hazardAt } from '../../theme/escaping/hazards.js';
import { advance, type HtmlState, IN_HTML } from '../../theme/escaping/html-state.js';
import { detailsOf } from '../templates/reporting/call-trace.js';
import type { LookupLog } from '../templates/reporting/lookup-log.js';
import { safetyOf } from '../templates/values/safety.js';
import { NOTHING, type Output, type Piece, type Safety, type Shape, type Value } from '../templates/values/value.js';

type Print = Extract<Piece, { type: 'print' }>;
type OnHazard = (hazard: Hazard, print: Print) => void;

/** What printing something does from one state. */
interface Effect {
  readonly ends: readonly HtmlState[];
  readonly hazard: Hazard | undefined;
}

const MAX_STATES = 16;
/** Stands for text that is not known. */
const SOME_WORD = 'x';
const effectsOfInterpolations = new WeakMap<Output, Map<HtmlState, Effect>>();

/** Follows the HTML through all that a template may print, and reports data where it cannot be escaped. */
export function reportHazards(output: Output, log: LookupLog): void {
  followOutput(output, [IN_HTML], (hazard, { source, trace }) => {
    const reference = source.replace(/^\$!?(?:\{(.*)\}$)?/s, '$$$1');
    // Whether a value does harm there is known only to the build, which reports that as an error.
    const details = (): Details => ({ ...detailsOf(trace, hazard.hint(reference)), isSuspicion: true });
    log.add(trace.place, () => warning('unsafe-context', `${reference} is printed ${hazard.where}.`, details()));
  });
}

function followOutput(output: Output, starts: readonly HtmlState[], onHazard: OnHazard): readonly HtmlState[] {
  let states = starts;
  for (const piece of output) states = distinct(followPiece(piece, states, onHazard));
  return states;
}

function followPiece(piece: Piece, states: readonly HtmlState[], onHazard: OnHazard): readonly HtmlState[] {
  if (typeof piece === 'string') return states.map((state) => advance(state, piece));
  if (piece.type === 'choice') return piece.options.flatMap((option) => followOutput(option, states, onHazard));
  if (piece.type === 'loop') return [...states, ...followOutput(piece.body, states, onHazard)];
  const effects = states.map((state) => effectOf(piece.value, state));
  // Two #ifs with one condition may open and close a tag, which gives a state that no page has. So all states must be unsafe.
  if (effects.every(({ hazard }) => hazard)) onHazard(effects[0]!.hazard!, piece);
  return effects.flatMap(({ ends }) => ends);
}

function effectOf(value: Value, state: HtmlState): Effect {
  const effects = value.shapes.map((shape) => effectOfShape(shape, state));
  if (value.concrete.length > 0 || effects.length === 0) {
    effects.push({ ends: [advance(state, SOME_WORD)], hazard: hazardOf(state, safetyOf({ ...value, shapes: [] })) });
  }
  return { ends: effects.flatMap(({ ends }) => ends), hazard: effects.find(({ hazard }) => hazard)?.hazard };
}

function effectOfShape(shape: Shape, state: HtmlState): Effect {
  if (shape.type === 'literal') return { ends: [advance(state, shape.text)], hazard: undefined };
  if (shape.type === 'interpolation') return effectOfInterpolation(shape.output, state);
  return { ends: [advance(state, SOME_WORD)], hazard: hazardOf(state, safetyOf({ ...NOTHING, shapes: [shape] })) };
}

function hazardOf(state: HtmlState, safety: Safety): Hazard | undefined {
  // A script of any type can read a URL, JSON or the inside of a string.
  const isMadeForScripts = safety === 'url' || safety === 'json' || safety === 'script';
  if (safety === 'safe' || (isMadeForScripts && state.language === 'other')) return undefined;
  return hazardAt(state, safety === 'html' ? 'html' : 'text');
}

/** Cached, because a string that is built from itself holds its earlier forms many times over. */
function effectOfInterpolation(output: Output, state: HtmlState): Effect {
  if (!effectsOfInterpolations.has(output)) effectsOfInterpolations.set(output, new Map());
  const effects = effectsOfInterpolations.get(output)!;
  if (!effects.has(state)) {
    let hazard: Hazard | undefined;
    const ends = followOutput(output, [state], (found) => (hazard ??= found));
    effects.set(state, { ends, hazard });
  }
  return effects.get(state)!;
}

function distinct(states: readonly HtmlState[]): readonly HtmlState[] {
  if (states.length === 1) return states;
  return [...new Set(states)].slice(0, MAX_STATES);
}
