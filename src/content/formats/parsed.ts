import { Fault } from '../../diagnostics/fault.js';
import type { Place, SourceText } from '../../diagnostics/source-text.js';
import type { WrittenNumber } from '../../vtl/values/written-number.js';

/** A scalar that was typed without quotes, and so may be a number, a boolean, a date or null. */
export class Bare {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  toString(): string {
    return this.text;
  }
}

/**
 * What every format is parsed to. Keys are in the file's order and scalars are as typed, so that one set of rules
 * (values.ts) decides what they mean. Numbers and booleans appear only where the format itself has decided.
 */
export type Parsed = Bare | string | number | WrittenNumber | boolean | null | Parsed[] | ParsedMap;
export type ParsedMap = Map<string, Parsed>;

/** The part of a file that a parser reads. */
export interface Excerpt {
  readonly source: SourceText;
  readonly offset: number;
  readonly text: string;
}

export const MAX_DEPTH = 100;

export function placeIn({ source, offset, text }: Excerpt, index: number, length?: number): Place {
  return source.at(offset + Math.max(0, Math.min(index, text.trimEnd().length)), length);
}

export function tooDeep(at: Place): Fault {
  return new Fault(`Lists and mappings are nested more than ${MAX_DEPTH} deep here.`, { at });
}

export function duplicateKey(key: string, at: Place): Fault {
  return new Fault(`The key "${key}" is given twice.`, { at, hint: 'Remove or rename one of the two.' });
}

/** Completes "… is": what a user would call a value. */
export function kindOf(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  return value instanceof Map ? 'a mapping' : 'text';
}
