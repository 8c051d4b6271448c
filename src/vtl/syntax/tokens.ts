import type { Settings } from '../settings/settings.js';

/** The patterns that depend on the settings. They are sticky. */
export interface Tokens {
  readonly identifier: RegExp;
  /** The dot before a property or a method, with the first character of its name. */
  readonly memberStart: RegExp;
  /** A parenthesis after a property that opens no call. */
  readonly textParenthesis: RegExp;
  readonly boolean: RegExp;
  /** `#word` or `#{word}` */
  readonly tag: RegExp;
  /** `#set` with its parenthesis. Unlike the other directives, it allows no line break between them. */
  readonly set: RegExp;
  readonly blanksBeforeSet: RegExp;
  /** What Velocity reads as a token of its own straight after an unbraced reference, where blanks and `#set` follow. */
  readonly referenceTail: RegExp;
  /** Not sticky. It finds `*#`, and also what hides one: in Velocity 2, the star of a `#*` in a comment ends nothing. */
  readonly commentEnd: RegExp;
}

const LEXERS = {
  '1.7': {
    memberStart: /\.[A-Za-z]/y,
    textParenthesis: /\(#(?:end\b|\{end\})/y,
    tag: /#(?:[A-Za-z_@][\w@]*|\{[A-Za-z_@][\w@]*\})/y,
    set: /#(?:set|\{set\}) *\(/y,
    blanksBeforeSet: /[ \t]+(?=#(?:set|\{set\}) *\()/y,
    commentEnd: /\*#/g,
    referenceTail: /(?:[A-Za-z_][\w-]*\}?|\})(?=[ \t]+#(?:set|\{set\}) *\()/y,
  },
  '2': {
    memberStart: /\.[A-Za-z_]/y,
    textParenthesis: /\((?:#|$)/y,
    tag: /#(?:@?[A-Za-z_]\w*|\{@?[A-Za-z_]\w*\})/y,
    set: /#(?:set|\{set\})[ \t]*\(/y,
    blanksBeforeSet: /[ \t]+(?=#(?:set|\{set\})[ \t]*\()/y,
    commentEnd: /\*#|#\*(?:\*[^#])?/g,
    referenceTail: /\}(?=[ \t]+#(?:set|\{set\})[ \t]*\()/y,
  },
};

const WITH_HYPHENS = { identifier: /[A-Za-z_][\w-]*/y, boolean: /(?:true|false)(?![\w-])/y };
const WITHOUT_HYPHENS = { identifier: /[A-Za-z_]\w*/y, boolean: /(?:true|false)(?!\w)/y };

const known = new WeakMap<Settings, Tokens>();

export function tokensOf(settings: Settings): Tokens {
  let tokens = known.get(settings);
  if (tokens === undefined) {
    tokens = { ...LEXERS[settings.lexer], ...(settings.hyphensInNames ? WITH_HYPHENS : WITHOUT_HYPHENS) };
    known.set(settings, tokens);
  }
  return tokens;
}
