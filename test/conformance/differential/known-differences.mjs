// The rows of docs/differences.md that generated templates can run into, and how to tell that one has.

const STRICT = 'runtime.references.strict';
const INLINE = 'velocimacro.permissions.allow.inline';
const LOCAL_SCOPE = `${INLINE}.local.scope`;

export const bothRender = (velocity, ours) => velocity.expected !== undefined && ours.expected !== undefined;

const differOnlyIn = (pattern) => (velocity, ours) =>
  bothRender(velocity, ours) && velocity.expected.replace(pattern, '') === ours.expected.replace(pattern, '');

/** Blanks and backslashes aside, Velocity's output is ours with some characters missing. */
function losesText(velocity, ours) {
  if (!bothRender(velocity, ours)) return false;
  let position = 0;
  const characters = velocity.expected.replace(/[\s\\]/g, '').split('');
  return characters.every((character) => (position = ours.expected.indexOf(character, position) + 1) > 0);
}

export const velocityFails = (kind) => (velocity) => velocity.error === kind;
export const velocityPrints = (pattern) => (velocity) => pattern.test(velocity.expected ?? '');
const isGarbled = (velocity, ours) => velocity.error === 'parse' || losesText(velocity, ours);
const inBackslashes = differOnlyIn(/\\/g);

/** The names that these directives define cannot be quiet. */
const DEFINITION_OR_DOLLAR = /(#\{?(?:set|foreach|define)\}? ?\(\s*\$|#\{?macro\}? ?\([^)]*\))|\$(?=\{?[a-z])/g;

/**
 * Each has a `name`; a test of the outcomes, which `differ` in its way; and a way to `avoid` it, as the arguments
 * for `replace` that take its construct out of a template and leave the rest.
 */
export const KNOWN_DIFFERENCES = [
  { name: 'backslashes before an undefined reference', differ: inBackslashes, avoid: [/\\{3,}\$/g, '\\$$'] },
  {
    name: 'backslash pairs before #set, a braced directive or a block',
    differ: inBackslashes,
    avoid: [/\\{2,}(?=#set|#\{|\$!?\{?(?:[abci]|bodyContent)\b)/g, '/'],
  },
  {
    name: 'backslash pairs before #set, a braced directive or a block',
    // In a method's argument, one backslash more or less changes everything.
    differ: (velocity, ours) => velocity.error !== 'parse' && ours.error !== 'parse',
    avoid: [/(?<=[(,]"[^"]*)\\{2,}(?=#set|#\{|\$)/g, '/'],
  },
  {
    name: 'backslash pairs before a quiet null in strict mode',
    differ: (velocity, ours, { properties }) => STRICT in properties && inBackslashes(velocity, ours),
    avoid: [/\\{2,}(?=\$!)/g, '/'],
  },
  {
    name: 'escaping a macro or its parameter',
    differ: (velocity, ours, { properties }) =>
      (LOCAL_SCOPE in properties || INLINE in properties) && inBackslashes(velocity, ours),
    avoid: [/\\#(?=(?:m|row|box)\b)/g, '/'],
  },
  {
    name: 'escaping a macro or its parameter',
    differ: (velocity, ours) => bothRender(velocity, ours) && /\$[abc]/.test(ours.expected),
    avoid: [/\\+(?=\$[abc]\b)/g, '/'],
  },
  { name: '## after a property', differ: velocityPrints(/##/), avoid: [/(?<!\*|\]\])##/g, ';##'] },
  {
    name: 'a stray $ or # next to VTL',
    differ: differOnlyIn(/[$#! \t\\]/g),
    avoid: [/(?:\$|(?<![*\]])#\d*)(?=[ \t]+#\{?set)|\$(?=[$#])|(?<![*\]])#(?=\$)|\$!(?![\w{])/g, ';'],
  },
  {
    name: 'a stray $ or # next to VTL',
    differ: (velocity, ours) => velocityPrints(/\$[\w.]+\.fn/)(velocity) || losesText(velocity, ours),
    avoid: [/\$\.fn/g, ';'],
  },
  {
    name: 'a stray $ or # next to VTL',
    differ: (velocity) => velocity.error === 'parse' || /\$#/.test(velocity.expected),
    avoid: [/\$(?=#[@a-z])/g, ';'],
  },
  { name: 'a $ or # at the very end', differ: velocityFails('parse'), avoid: [/[$#]$/, ';'] },
  {
    name: 'source text of an unknown block macro',
    differ: (velocity, ours) => /#@/.test(velocity.expected) && losesText(velocity, ours),
    avoid: [/#@\w+\(/g, '#foreach($unused in '],
  },
  {
    name: 'text straight after a reference',
    differ: isGarbled,
    avoid: [/(?<=[\w)\]]\s*)(?:\{(?=[\w$]|\s*[^\s"}])|\[(?=[\]^]))|(?<=[)\]])\w+(?=\.\w|\[)|(?<=\])\(/g, ';'],
  },
  {
    name: 'text straight after a reference',
    differ: (velocity, ours) => bothRender(velocity, ours) || velocity.error === 'parse' || ours.error === 'parse',
    avoid: [/(?<=#\{?set\}? ?\((?:[^#"]|"[^"]*")*\)\s*|\*#|\]\]#)\$?[[(]|\((?=#\{?end)/g, ';'],
  },
  {
    name: 'text straight after a reference',
    differ: (velocity, ours) => !bothRender(velocity, ours) || ours.expected.includes('$('),
    avoid: [/\$\(/g, ';('],
  },
  {
    name: 'text straight after a reference',
    differ: velocityFails('parse'),
    avoid: [/(?<=\.\w+)(?=\\*\$)|(?<=\*#)(?=\$?\{)/g, ';'],
  },
  {
    name: 'overriding with inline.local.scope',
    differ: (velocity, ours, { properties, files }) =>
      LOCAL_SCOPE in properties && /#@?(?:m|row|box)\b/.test(files['VM_global_library.vm']),
    avoid: [/(?<=#@?|#\{)(?:m|row|box)\b/g, 'unknown'],
    onlyIn: 'VM_global_library.vm',
  },
  {
    name: 'words like #end in strict mode',
    differ: (velocity, ours, { properties }) => STRICT in properties && velocity.error === 'render',
    avoid: [/#endnote/g, '#note'],
  },
  {
    name: 'undefined names in strict mode',
    differ: (velocity, ours, { properties }) => STRICT in properties && /#@/.test(velocity.expected) && !ours.expected,
    avoid: [/#\{end\}/g, '#end;'],
  },
  {
    name: 'undefined names in strict mode',
    differ: (velocity, ours, { properties }) => STRICT in properties && ours.error === 'render',
    avoid: [/(?<=[ (!])\((\$!?[\w{}]+)\)/g, '$1'],
  },
  {
    name: 'undefined names in strict mode',
    differ: (velocity, ours, { properties }) => STRICT in properties && ours.error === 'render',
    avoid: [/#@\w+\(/g, '$&0 0 '],
  },
  {
    name: '#break in many macro calls',
    differ: (velocity, ours, { properties }) => velocity.error === 'render' && 'velocimacro.max.depth' in properties,
    avoid: [/(?<=#\{?macro[^]*)#\{break\}/g, ''],
  },
  {
    name: 'comparing a list that holds a block',
    differ: velocityFails('render'),
    avoid: [/(?<=#\{?define[^]*(?:==|!=|eq|ne) )\[[^\]]*\$!?\{?[abci]\b[^\]]*\]/g, '[]'],
  },
  {
    name: 'null in strict mode',
    differ: (velocity, ours, { properties }) =>
      STRICT in properties && velocity.error === 'render' && ours.expected !== undefined,
    avoid: [DEFINITION_OR_DOLLAR, (_, definition) => definition ?? '$!'],
  },
  {
    name: 'a failed calculation joined to a string',
    differ: bothRender,
    avoid: [/\+(?=\s*(?:"[^"]*"|\S+)\s*[*/%])|(?<=[-+*/%]\s+\S+\s*)\+/g, '-'],
  },
  {
    name: 'a failed calculation joined to a string',
    differ: velocityFails('render'),
    avoid: [/unprintable(?=\}?\s*\+)|(?<=\+\s*\$!?\{?)unprintable/g, 'label'],
  },
  {
    name: 'a failed calculation joined to a string',
    differ: differOnlyIn(/[()]/g),
    avoid: [/(?<=[ (!])\((\$!?[\w.{}]+)\)/g, '$1'],
  },
  {
    name: 'digits of large doubles',
    differ: differOnlyIn(/(?<=\d\.\d{14})\d+(?=E)/g),
    avoid: [/\d{10,}|(?<=\$!?\{?)big\b/g, (found) => (found === 'big' ? 'n' : '7')],
  },
  {
    name: 'no Float or BigDecimal',
    differ: (velocity, ours) => velocity.error === 'render' || differOnlyIn(/[\d.E]/g)(velocity, ours),
    avoid: [
      /(?:9223372036854775807|9007199254740993)(?= [-+*].* [*/%] )|(?<= [-+*] )(?:9223372036854775807|9007199254740993)(?= [-+*/%] )/g,
      '7',
    ],
  },
  {
    name: 'one kind of integer',
    differ: (velocity, ours) => velocity.error !== 'parse' && ours.error !== 'parse',
    avoid: [/(?<=\.(?:compareTo|toHexString|max)\((?:[^(),]+,)?)(?:\d{10,}|\$!?\{?big\}?)/g, '7'],
  },
  {
    name: 'a wrong argument count or type',
    differ: velocityFails('render'),
    avoid: [/(?<=\.(?:size|next|length|values|keySet|entrySet|clone|listIterator))\((?!\))/g, 'Unknown('],
  },
  { name: 'no identity', differ: velocityPrints(/Itr@/), avoid: [/\.listIterator/g, '.size'] },
  {
    name: 'a value that holds itself',
    differ: (velocity) => velocity.error === 'render' || /\(this /.test(velocity.expected),
    avoid: [/\.put(?=\((?:[^(),]+,)?\$!?\{?(?:page|stock)\b)/g, '.getOrDefault'],
  },
  {
    name: 'a list that changes during a loop over it',
    differ: velocityFails('render'),
    avoid: [/\.addAll(?=\((?:\[\]|\$!?\{?none))/g, '.containsAll'],
  },
];

/** The deliberate differences that could account for these outcomes, each with the case written so as to avoid it. */
export function* suspects(differences, testCase, velocity, ours) {
  for (const { name, differ, avoid, onlyIn } of differences) {
    if (!differ(velocity, ours, testCase)) continue;
    const rewrite = (text, file) => ((onlyIn ?? file) === file ? text.replace(...avoid) : text);
    const files = Object.entries(testCase.files).map(([file, text]) => [file, rewrite(text, file)]);
    const avoiding = { ...testCase, template: rewrite(testCase.template), files: Object.fromEntries(files) };
    if (JSON.stringify(avoiding) !== JSON.stringify(testCase)) yield { name, avoiding };
  }
}
