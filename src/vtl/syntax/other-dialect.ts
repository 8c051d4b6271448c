import { ParseError } from '../errors.js';
import type { Dialect } from '../settings/definitions.js';
import type { Settings } from '../settings/settings.js';
import type { ParseOptions } from './parse.js';
import type { ParseFailure } from './scanner.js';

const HYPHEN_HINT = `In Velocity 2, a hyphen is not part of a name. For such a key, write $map['a-b'], or set the property parser.allow_hyphen_in_identifiers.`;

/** A text that has failed to parse with some settings. */
export interface FailedParse {
  readonly failure: ParseFailure;
  readonly settings: Settings;
  parseAgain(options: ParseOptions): unknown;
}

/**
 * A hint for a syntax error that is none in the other dialect. The text is parsed again to find that out, so this covers
 * every difference in syntax. `howToChoose` gives the sentence that tells the user where the dialect is set.
 */
export function otherDialectHint(
  failed: FailedParse,
  other: Settings,
  howToChoose: (dialect: Dialect) => string,
): string | undefined {
  const { settings } = failed;
  if (!settings.hyphensInNames && getsFurther(failed, { ...settings, hyphensInNames: true })) return HYPHEN_HINT;
  // A name with a hyphen, earlier in the text, must not stop the other dialect.
  const isOfOther = getsFurther(failed, other) || getsFurther(failed, { ...other, hyphensInNames: true });
  return isOfOther ? `This is syntax of Velocity ${other.dialect}. ${howToChoose(other.dialect)}` : undefined;
}

function getsFurther({ failure, parseAgain }: FailedParse, settings: Settings): boolean {
  let isFurther = true;
  const hintFor = ({ offset, readUpTo }: ParseFailure): undefined => {
    isFurther = offset > failure.offset && readUpTo > failure.readUpTo;
  };
  try {
    parseAgain({ settings, hintFor });
  } catch (thrown) {
    if (!(thrown instanceof ParseError)) throw thrown;
  }
  return isFurther;
}
