import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseSimpleToml } from '../../src/content/formats/simple-toml.js';
import { parseToml } from '../../src/content/formats/toml.js';
import { SourceText } from '../../src/base/diagnostics/source-text.js';

const ODD = [...'"\'[]{}#=,.\\\n\t\u00A0\u0085\u2028\uFEFF\x7F', '""', "''", ' ', '', 'truey', '-1'];
const sometimesOdd = (...usual) =>
  fc.oneof({ arbitrary: fc.constantFrom(...usual), weight: 30 }, fc.constantFrom(...ODD));
const text = fc.string({ unit: sometimesOdd('a', 'Two words', 'é', '😀', 'C#', '1, 2', '[x]', 'true'), maxLength: 3 });
const scalar = fc.oneof(
  text.map((inside) => `"${inside}"`),
  text.map((inside) => `'${inside}'`),
  sometimesOdd('true', 'false', '1.10', '007', '1_000', '2024-03-01', '2024-03-01T10:00:00+01:00', '2024-03-01 10:00'),
);
const list = fc
  .tuple(
    sometimesOdd('', '\n  '),
    fc.array(scalar, { maxLength: 3 }),
    sometimesOdd(', ', ',\n'),
    sometimesOdd('', ',\n'),
  )
  .map(([first, items, between, last]) => `[${first}${items.join(between)}${last}]`);
const name = sometimesOdd('title', 'tags', 'a_b', 'x-1', 'true', 'extra', 'toString', '__proto__', '2024', 'a.b');
const entry = fc.tuple(name, sometimesOdd(' = ', '='), fc.oneof(scalar, list)).map((parts) => parts.join(''));
const statement = fc.oneof(
  { arbitrary: entry, weight: 3 },
  name.map((table) => `[${table}]`),
);
const frontMatter = fc
  .array(fc.tuple(statement, sometimesOdd('\n', ' \n\n ')), { minLength: 1, maxLength: 4 })
  .map((lines) => lines.flat().join(''));

/** Maps as lists, so that the order of keys counts. */
const inOrder = (value) => (value instanceof Map ? [...value].map(([key, item]) => [key, inOrder(item)]) : value);

test('whatever the fast path reads, the full parser reads alike', () => {
  let compared = 0;
  fc.assert(
    fc.property(frontMatter, (toml) => {
      const fast = parseSimpleToml(toml);
      if (fast === undefined) return;
      compared++;
      const full = parseToml({ source: new SourceText('/a', toml), offset: 0, text: toml });
      expect(inOrder(fast)).toStrictEqual(inOrder(full));
    }),
    { seed: 3, numRuns: 10_000 },
  );
  expect(compared).toBeGreaterThan(2000);
});
