// The same as known-differences.mjs, for the rows of docs/differences.md that concern Velocity 2.4.1.
import { bothRender, KNOWN_DIFFERENCES, velocityFails } from './known-differences.mjs';

const IN_BOTH_VERSIONS = new Set([
  'a stray $ or # next to VTL',
  'source text of an unknown block macro',
  'text straight after a reference',
  'a failed calculation joined to a string',
  'digits of large doubles',
  'one kind of integer',
  'no identity',
  'a value that holds itself',
  'a list that changes during a loop over it',
]);

const LIST = String.raw`\[(?:[^[\]]|\[(?:[^[\]]|\[[^[\]]*\])*\])*\]`;
const LITERAL = String.raw`(?<![\w$.\])}-]|\$!)(?:true|false|-?\.?\d[\d.]*(?:[eE]-?\d+)?|${LIST}|\{(?:[^{}]*:[^{}]*)?\})`;
const OPERATOR = '(?:[-+*/%<>]|[<>]=|lt|ge)';
const LITERAL_OPERAND = new RegExp(
  String.raw`${LITERAL}(?=[)\s]* ${OPERATOR} )|(?<=(?: ${OPERATOR}|[\s(!]-) (?:[(! ]|not )*)${LITERAL}`,
  'g',
);

const hasProperty = (properties, pattern) => Object.keys(properties).some((key) => pattern.test(key));
const isStrict = ({ properties }) => hasProperty(properties, /references\.strict|strict_mode/);
const neitherIsSyntaxError = (velocity, ours) => velocity.error !== 'parse' && ours.error !== 'parse';

export const KNOWN_DIFFERENCES_2 = [
  {
    name: "a map's methods as properties",
    differ: neitherIsSyntaxError,
    avoid: [/stock\.size(?!\()|\.clone(?!\()/g, '$&()'],
  },
  {
    name: '#include of null',
    differ: neitherIsSyntaxError,
    avoid: [/include(?=\}? ?\(\s*\$nil)/g, 'unknown'],
  },
  {
    name: 'a failed calculation or comparison with a literal',
    differ: velocityFails('render'),
    // As an alternate value, the literal is inside a reference, whose source Velocity can name.
    avoid: [LITERAL_OPERAND, '${nowhere|$&}'],
  },
  {
    name: 'a decimal or a list in an index',
    differ: velocityFails('parse'),
    avoid: [
      /(?<=[\w)\]])\[(?:[^[\]\n]|\[[^[\]]*\])*(?:\.\d|\de\d|\[[^[\]]*\]|\{"|\{\d|\{\})(?:[^[\]\n]|\[[^[\]]*\])*\]/g,
      '[0]',
    ],
  },
  {
    name: 'a stray $ or # next to VTL',
    differ: bothRender,
    avoid: [/\$!(?![\w{])|(?:\$|(?<![*\]])#)(?=[ \t]+#)/g, ';'],
  },
  { name: 'text straight after a reference', differ: velocityFails('parse'), avoid: [/(?<=\.\w+)\((?=#)/g, ';'] },
  {
    name: 'a failed calculation joined to a string',
    differ: bothRender,
    avoid: [/(?<=\+ )- (?=\$)|(?<=[=(] ?)- (?=\$)/g, '-'],
  },
  {
    name: 'escaping a macro or its parameter',
    differ: (velocity, ours, { properties }) => hasProperty(properties, /inline|bc_mode/) && bothRender(velocity, ours),
    avoid: [/\\+(?=#(?:m|row|box)\b|\$[abc]\b)/g, '/'],
  },
  {
    name: 'undefined names in strict mode',
    differ: (velocity, ours, testCase) => isStrict(testCase) && ours.error === 'render',
    avoid: [/\)(?=[ \t]*[\r\n])/g, ');'],
  },
  {
    name: 'a word like #end in strict mode',
    differ: (velocity, ours, testCase) => isStrict(testCase) && velocity.error === 'render',
    avoid: [/#endnote/g, '#note'],
  },
  {
    name: 'a range is a read-only list',
    differ: (velocity, ours) => velocity.error === undefined && ours.error === 'render',
    avoid: [/(?<=set\}? ?\(\s*\$a)\.b\b/g, ''],
  },
  ...KNOWN_DIFFERENCES.filter(({ name }) => IN_BOTH_VERSIONS.has(name)),
];
