import { WrittenBoolean } from '../../../vtl/host.js';
import type { Output, Value } from './value.js';

const MAX_TEXTS = 64;
const MAX_TEXT_LENGTH = 1000;
const textsOfOutput = new WeakMap<Output, readonly string[] | undefined>();

/** Every string that a value may be. Undefined where they are not all known, or are too many. */
export function textsOf({ concrete, shapes, isUnknown }: Value): readonly string[] | undefined {
  if (isUnknown || concrete.length > MAX_TEXTS || !concrete.every(isText)) return undefined;
  const ofShapes = shapes.map((shape) => {
    if (shape.type === 'interpolation') return printedBy(shape.output);
    return shape.type === 'literal' ? [shape.text] : undefined;
  });
  const texts = allOf([concrete.map(String), ...ofShapes]);
  return texts?.length === 0 ? undefined : texts;
}

function isText(value: unknown): boolean {
  return typeof value === 'string' || value instanceof WrittenBoolean;
}

function printedBy(output: Output): readonly string[] | undefined {
  if (textsOfOutput.has(output)) return textsOfOutput.get(output);
  let texts: readonly string[] | undefined = [''];
  for (const piece of output) {
    let next: readonly string[] | undefined;
    if (typeof piece === 'string') next = [piece];
    else if (piece.type === 'print') next = textsOf(piece.value);
    else if (piece.type === 'choice') next = allOf(piece.options.map(printedBy));
    texts = next && texts && allOf(texts.map((start) => next.map((end) => start + end)));
  }
  textsOfOutput.set(output, texts);
  return texts;
}

function allOf(lists: readonly (readonly string[] | undefined)[]): readonly string[] | undefined {
  if (lists.includes(undefined)) return undefined;
  const texts = [...new Set((lists as string[][]).flat())];
  return texts.length > MAX_TEXTS || texts.some(({ length }) => length > MAX_TEXT_LENGTH) ? undefined : texts;
}
