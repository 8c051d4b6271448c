import { ParseError } from '../errors.js';
import type { Dialect } from '../settings/dialects.js';
import type { Settings } from '../settings/settings.js';

const HYPHEN_HINT = `In Velocity 2, a hyphen is not part of a name. For such a key, write $map['a-b'], or set the property parser.allow_hyphen_in_identifiers.`;

/**
 * A hint for a syntax error that is none in the other dialect. The text is parsed again to find that out, so this covers
 * every difference in syntax. `howToChoose` gives the sentence that tells the user where the dialect is set.
 */
export function otherDialectHint(
  error: ParseError,
  settings: Settings,
  otherSettings: Settings,
  parse: (settings: Settings) => unknown,
  howToChoose: (dialect: Dialect) => string,
): string | undefined {
  const getsFurther = (candidate: Settings): boolean => {
    try {
      parse(candidate);
      return true;
    } catch (thrown) {
      if (!(thrown instanceof ParseError)) throw thrown;
      return (thrown.line! - error.line! || thrown.column! - error.column!) > 0;
    }
  };
  if (!settings.hyphensInNames && getsFurther({ ...settings, hyphensInNames: true })) return HYPHEN_HINT;
  // A name with a hyphen, earlier in the text, must not stop the other dialect.
  const isOfOther = getsFurther(otherSettings) || getsFurther({ ...otherSettings, hyphensInNames: true });
  const { dialect } = otherSettings;
  return isOfOther ? `This is syntax of Velocity ${dialect}. ${howToChoose(dialect)}` : undefined;
}
