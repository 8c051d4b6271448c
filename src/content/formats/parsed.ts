import { Fault } from '../../base/diagnostics/fault.js';
import type { Place, SourceText } from '../../base/diagnostics/source-text.js';

/**
 * What every format is parsed to. Keys are in the file's order and scalars are as typed, so that one set of rules
 * (values.ts) decides what they mean. Booleans and null appear only where the format itself has decided.
 */
export type Parsed = PlainScalar | string | boolean | null | Parsed[] | ParsedMap;
export type ParsedMap = Map<string, Parsed>;

/** The part of a file that a parser reads. */
export interface Excerpt {
  readonly source: SourceText;
  readonly offset: number;
  readonly text: string;
  /** For another generator's file, where a repeated key replaces the earlier one and YAML may have any tag. */
  readonly isForeign?: boolean;
}

export const MAX_DEPTH = 100;

/**
 * What the simple readers leave to the full parsers: tabs, control characters, and the spaces and line breaks that
 * JavaScript knows and YAML and TOML do not.
 */
export const UNUSUAL = /[^\n -~\xA1-\uFFFD]|[^\S\n ]/;

/** A scalar that was typed without quotes, and so may be a number, a boolean, a date or null. */
export class PlainScalar {
  readonly text: string;
  /** The value without a spreadsheet's local notation: `1234.5` for `1.234,5`. */
  readonly spelling: string;
  /** If it is a number, whether JSON must keep it as text. Undefined where its spelling decides that. */
  readonly isCode: boolean | undefined;

  constructor(text: string, spelling: string = text, isCode?: boolean) {
    this.text = text;
    this.spelling = spelling;
    this.isCode = isCode;
  }

  toString(): string {
    return this.text;
  }
}

export function placeIn({ source, offset, text }: Excerpt, index: number, length?: number): Place {
  return source.at(offset + Math.max(0, Math.min(index, text.trimEnd().length)), length);
}

export function tooDeep(at: Place): Fault {
  return new Fault('invalid-data', `Lists and mappings are nested more than ${MAX_DEPTH} deep here.`, { at });
}

export function duplicateKey(key: string, at: Place): Fault {
  return new Fault('duplicate-key', `The key "${key}" is given twice.`, {
    at,
    hint: 'Remove or rename one of the two.',
  });
}
