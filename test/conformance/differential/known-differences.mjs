// The rows of docs/differences.md that generated templates can run into, and how to tell that one has.

const bothRender = (velocity, ours) => velocity.expected !== undefined && ours.expected !== undefined;
const isStrict = ({ properties }) => 'runtime.references.strict' in properties;

const differOnlyIn = (pattern) => (velocity, ours) =>
  bothRender(velocity, ours) && velocity.expected.replace(pattern, '') === ours.expected.replace(pattern, '');

/** Blanks and backslashes aside, Velocity's output is ours with some characters missing. */
function losesText(velocity, ours) {
  if (!bothRender(velocity, ours)) return false;
  let position = 0;
  const characters = velocity.expected.replace(/[\s\\]/g, '').split('');
  return characters.every((character) => (position = ours.expected.indexOf(character, position) + 1) > 0);
}

const velocityFails = (kind) => (velocity) => velocity.error === kind;
const velocityPrints = (pattern) => (velocity) => pattern.test(velocity.expected ?? '');
const isGarbled = (velocity, ours) => velocity.error === 'parse' || losesText(velocity, ours);
const sameDoubles = differOnlyIn(/(?<=\d\.\d{14})\d+(?=E)/g);

/** Each is a name, a pattern that must occur in the template or its files, and a test of the two outcomes. */
const KNOWN_DIFFERENCES = [
  ['backslashes before an undefined reference', /\\{3}\$/, differOnlyIn(/\\/g)],
  [
    'backslash pairs before #set, a braced directive or a block',
    /\\\\(?:#set|#\{|\$!?\{?(?:[abci]|bodyContent)\b)/,
    differOnlyIn(/\\/g),
  ],
  ['escaping a macro or its parameter', /\\#(?:m|row|box)\b/, differOnlyIn(/\\/g)],
  [
    'escaping a macro or its parameter',
    /\\\$[abc]\b/,
    (velocity, ours) => bothRender(velocity, ours) && /\$[abc]/.test(ours.expected),
  ],
  ['## after a property', /\.\w+(?:\S|#\{?set\}? ?\([^)]*\)\s*)*##/, velocityPrints(/##/)],
  ['a stray $ or # next to VTL', /(?:[$#]|#\d+)[ \t]+#\{?set|[$#][$#]|\$!(?![\w{])/, differOnlyIn(/[$#! \t\\]/g)],
  ['a stray $ or # next to VTL', /\.\w+\$\./, velocityPrints(/\$[\w.]+\.fn/)],
  ['a stray $ or # next to VTL', /\$#[@a-z]/, velocityFails('parse')],
  ['a $ or # at the very end', /[$#]$/, velocityFails('parse')],
  [
    'source text of an unknown block macro',
    /#@/,
    (velocity, ours) => /#@/.test(velocity.expected) && losesText(velocity, ours),
  ],
  ['text straight after a reference', /\$!?\w[\w.]*(?:\{|\[[\]^])|[)\]](?:\{|\w+\.\w)|\.\w+\$!?\w*\(/, isGarbled],
  ['text straight after a reference', /\$[^ ]+ *#\{?set\}? ?\([^#]*\)\s*\[/, velocityFails('parse')],
  [
    'overriding with inline.local.scope',
    /#\{?macro/,
    (velocity, ours, { properties, files }) =>
      'velocimacro.permissions.allow.inline.local.scope' in properties &&
      /#@?(?:m|row|box)/.test(files['VM_global_library.vm']),
  ],
  [
    'corners of strict mode',
    /#endnote|#@[^]*#\{end\}/,
    (velocity, ours, testCase) =>
      isStrict(testCase) && /#endnote|#@/.test(velocity.expected ?? ours.expected) && !bothRender(velocity, ours),
  ],
  [
    'null in strict mode',
    /\$/,
    (velocity, ours, testCase) => isStrict(testCase) && velocity.error === 'render' && ours.expected?.includes('$'),
  ],
  ['a failed calculation joined to a string', /[-+*/%]\s*\S+\s*\+|\+\s*\S+\s*[*/%]/, losesText],
  ['a failed calculation joined to a string', /unprintable\}?\s*\+|\+\s*\$!?\{?unprintable/, velocityFails('render')],
  ['digits of large doubles', /\d{10}|\$!?\{?big/, sameDoubles],
  ['one kind of integer', /\.compareTo\((?:\d{10}|\$!?\{?big)/, velocityFails('render')],
  ['a wrong argument count or type', /\.(?:size|next|length)\([^)]/, velocityFails('render')],
  [
    'a list that changes during a loop over it',
    /#\{?foreach[^]*\.addAll\((?:\[\]|\$!?\{?none)/,
    velocityFails('render'),
  ],
];

/** The name of the deliberate difference that accounts for these outcomes, if one does. */
export function knownDifference(testCase, velocity, ours) {
  const texts = [testCase.template, ...Object.values(testCase.files)];
  const applies = ([, sign, explains]) => texts.some((text) => sign.test(text)) && explains(velocity, ours, testCase);
  return KNOWN_DIFFERENCES.find(applies)?.[0];
}
