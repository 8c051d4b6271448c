import { SiteDate } from '../../../content/site-date.js';
import { Markup, WrittenBoolean, WrittenNumber } from '../../../vtl/host.js';
import { isUsersObject } from './sample-values.js';
import type { Output, Safety, Shape, Value } from './value.js';

const safetyOfOutput = new WeakMap<Output, Safety>();
/** From the least safe. */
const SAFETIES: readonly Safety[] = ['html', 'escaped', 'data', 'json', 'url', 'script', 'safe'];

/** The least safe thing that a value may print. What is unknown counts as safe. */
export function safetyOf(value: Value, seen = new Set<Shape>()): Safety {
  const ofShapes = value.shapes.map((shape): Safety => {
    if (seen.has(shape)) return 'safe';
    seen.add(shape);
    if (shape.type === 'list') return safetyOf(shape.items, seen);
    if (shape.type === 'map') return leastSafe(Array.from(shape.fields.values(), (field) => safetyOf(field, seen)));
    if (shape.type === 'interpolation') return safetyOfPrinted(shape.output);
    return shape.type === 'text' ? shape.safety : 'safe';
  });
  return leastSafe([value.concrete.every(isHarmless) ? 'safe' : 'data', ...ofShapes]);
}

export function leastSafe(safeties: readonly Safety[]): Safety {
  return SAFETIES.find((safety) => safeties.includes(safety)) ?? 'safe';
}

function safetyOfPrinted(output: Output): Safety {
  if (!safetyOfOutput.has(output)) {
    // A list may hold a string that prints that very list.
    safetyOfOutput.set(output, 'safe');
    const safeties = output.map((piece): Safety => {
      if (typeof piece === 'string') return 'safe';
      if (piece.type === 'print') return safetyOf(piece.value);
      return leastSafe((piece.type === 'loop' ? [piece.body] : piece.options).map(safetyOfPrinted));
    });
    safetyOfOutput.set(output, leastSafe(safeties));
  }
  return safetyOfOutput.get(output)!;
}

function isHarmless(value: unknown): boolean {
  if (Array.isArray(value)) return value.every((item) => !Array.isArray(item) && isHarmless(item));
  if (typeof value !== 'object') return typeof value !== 'string';
  if (value instanceof WrittenBoolean) return false;
  return value instanceof WrittenNumber || value instanceof SiteDate || value instanceof Markup || isUsersObject(value);
}
