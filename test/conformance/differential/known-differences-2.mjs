// The same as known-differences.mjs, for the rows of docs/differences.md that concern Velocity 2.4.1.
import { bothRender, KNOWN_DIFFERENCES, velocityFails, velocityPrints } from './known-differences.mjs';

const IN_BOTH_VERSIONS = new Set([
  'a stray $ or # next to VTL',
  'source text of an unknown block macro',
  'text straight after a reference',
  'a failed calculation joined to a string',
  'digits of large doubles',
  'no Float or BigDecimal',
  'one kind of integer',
  'no identity',
  'a value that holds itself',
  'a list that changes during a loop over it',
]);

const LITERAL = String.raw`(?<![\w$.\])}!-])(?:true|false|-?\.?\d[\d.]*(?:[eE]-?\d+)?|\[[^\]]*\]|\{(?:[^{}]*:[^{}]*)?\})`;
const OPERATOR = '(?:[-+*/%<>]|[<>]=|lt|ge)';
const LITERAL_OPERAND = new RegExp(`${LITERAL}(?=\\)* ${OPERATOR} )|(?<=(?: ${OPERATOR}|[(!]-) [(! ]*)${LITERAL}`, 'g');

const neitherIsSyntaxError = (velocity, ours) => velocity.error !== 'parse' && ours.error !== 'parse';

export const KNOWN_DIFFERENCES_2 = [
  { name: "a map's methods as properties", differ: neitherIsSyntaxError, avoid: [/stock\.size(?!\()/g, '$&()'] },
  { name: '#include of null', differ: neitherIsSyntaxError, avoid: [/(?<=include\}? ?\(\s*)\$nil/g, '"note.txt"'] },
  {
    name: 'a failed calculation or comparison with a literal',
    differ: velocityFails('render'),
    // As an alternate value, the literal is inside a reference, whose source Velocity can name.
    avoid: [LITERAL_OPERAND, '${nowhere|$&}'],
  },
  { name: 'a stray $ or # next to VTL', differ: bothRender, avoid: [/\$!(?![\w{])/g, ';'] },
  ...KNOWN_DIFFERENCES.filter(({ name }) => IN_BOTH_VERSIONS.has(name)),
];
