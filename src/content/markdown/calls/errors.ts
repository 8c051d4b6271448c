import { type Diagnostic, warning } from '../../../base/diagnostics/diagnostic.js';
import { Fault } from '../../../base/diagnostics/fault.js';
import { didYouMean } from '../../../base/diagnostics/nearest-name.js';
import type { Place } from '../../../base/diagnostics/source-text.js';
import { namedEndHint } from '../../../vtl/host.js';
import type { Candidate } from './candidates.js';

/** Text about VTL or the C preprocessor is not a typo, however near it is to a macro's name. */
const DIRECTIVE =
  /^(?:if|ifn?def|elif|elseif|else|end|foreach|set|macro|define|literal|include|parse|evaluate|break|stop|pragma|line|error)$/;
const SHORTEST_TYPO = 3;

export function unclosedBracket({ kind, name }: Candidate, at: Place): Fault {
  const [what, bracket] = kind === 'reference' ? [`\${${name}.…}`, '}'] : [`The call of #${name}`, ')'];
  return new Fault('markdown-syntax', `${what} has no closing "${bracket}".`, {
    at,
    hint: 'Check its brackets and quotes. To print it as text, put a backslash before it.',
  });
}

export function unclosedBlock({ name }: Candidate, at: Place): Fault {
  return new Fault('markdown-syntax', `#@${name} has no #end.`, {
    at,
    hint:
      namedEndHint(at.source.text.slice(at.offset)) ??
      'Put #end on a line of its own after the body. One that is indented by four spaces, or is in code, is text.',
  });
}

export function nestedTooDeeply(limit: number, at: Place): Fault {
  return new Fault('markdown-syntax', `Block calls are nested more than ${limit} deep.`, {
    at,
    hint: 'Give each #@name(…) its #end.',
  });
}

export function unmatchedEnd(at: Place): Diagnostic {
  return warning('unmatched-end', 'This #end closes no block call, so it is printed as text.', {
    at,
    hint: 'A call with a body starts with #@name(…). To keep the text, write \\#end.',
  });
}

/** A warning for `#@name(`, which is hardly ever prose, and for a `#name(` that is near a macro's name. */
export function unknownMacro({ name }: Candidate, at: Place, macros: ReadonlySet<string>): Diagnostic | undefined {
  const { text } = at.source;
  const sign = text[at.offset + 1] === '@' ? '#@' : '#';
  const suggestion = didYouMean(name, macros, (macro) => sign + macro);
  const asText = 'To keep the text, put a backslash before it.';
  const isProse = name.length < SHORTEST_TYPO || DIRECTIVE.test(name) || /\w/.test(text.charAt(at.offset - 1));
  if (sign === '#' && (isProse || suggestion === undefined)) return undefined;
  return warning('unknown-macro', `There is no macro ${sign}${name}, so this is printed as text.`, {
    at,
    // Javadoc's `#name(int)` has no such arguments.
    isSuspicion:
      sign === '#' && !/^\( *(?:["'$\d[{]|\w+ *=)/.test(text.slice(at.offset + name.length + 1).slice(0, 80)),
    hint: suggestion?.and(asText) ?? `"vsite macros" lists the macros. ${asText}`,
  });
}
