// The rows of docs/differences.md that generated templates can run into, and how to tell that one has.

const without = (pattern, { expected }) => expected?.replace(pattern, '');
const differOnlyIn = (pattern, velocity, ours) =>
  velocity.expected !== undefined && without(pattern, velocity) === without(pattern, ours);

/** Velocity's output is ours with some characters missing. */
function losesText({ expected: theirs }, { expected: ours = '' }) {
  let position = 0;
  return (
    theirs !== undefined &&
    theirs.split('').every((character) => (position = ours.indexOf(character, position) + 1) > 0)
  );
}

/** `sign` must occur in the template or its files, and `explains` must hold for the two outcomes. */
const KNOWN_DIFFERENCES = [
  {
    name: 'backslashes before an undefined reference',
    sign: /\\{3}\$/,
    explains: (velocity, ours) => differOnlyIn(/\\/g, velocity, ours),
  },
  {
    name: 'backslash pairs before #set, a braced directive or a block',
    sign: /\\\\(?:#set|#\{|\$!?\{?(?:[abci]|bodyContent)\b)/,
    explains: (velocity, ours) => differOnlyIn(/\\/g, velocity, ours),
  },
  {
    name: 'a stray $ or # before VTL',
    sign: /(?:[$#]|#\d+)[ \t]+#\{?set|[$#]#|[$#]\$|\$!(?![\w{])/,
    explains: (velocity, ours) => differOnlyIn(/[$# \t\\]/g, velocity, ours),
  },
  {
    name: 'source text of an unknown block macro',
    sign: /#@/,
    explains: (velocity, ours) => velocity.expected?.includes('#@') && losesText(velocity, ours),
  },
  {
    name: 'text straight after a reference',
    sign: /\$!?\w[\w.]*(?:\{|\[[\]^])|[)\]](?:\{|\w+\.\w)/,
    explains: (velocity, ours) => velocity.error === 'parse' || losesText(velocity, ours),
  },
  {
    name: 'null in strict mode',
    sign: /\$/,
    explains: (velocity, ours, { properties }) =>
      'runtime.references.strict' in properties && velocity.error === 'render' && ours.expected?.includes('$'),
  },
  {
    name: 'a failed calculation joined to a string',
    sign: /[-+*/%]\s*\S+\s*\+|\+\s*\S+\s*[*/%]/,
    explains: losesText,
  },
];

/** The name of the deliberate difference that accounts for these outcomes, if one does. */
export function knownDifference(testCase, velocity, ours) {
  const texts = [testCase.template, ...Object.values(testCase.files)];
  const applies = ({ sign, explains }) => texts.some((text) => sign.test(text)) && explains(velocity, ours, testCase);
  return KNOWN_DIFFERENCES.find(applies)?.name;
}
