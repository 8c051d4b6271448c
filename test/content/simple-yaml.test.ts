import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseSimpleYaml } from '../../src/content/formats/simple-yaml.js';
import { parseYaml } from '../../src/content/formats/yaml.js';
import { SourceText } from '../../src/base/diagnostics/source-text.js';

const rarely = (usual, odd) => fc.oneof({ arbitrary: usual, weight: 8 }, odd);
const word = rarely(
  fc.constantFrom('a', 'Two words', '1.10', 'null', '~', 'é', '😀', '2024-03-01T10:00:00Z', 'C#', "it's", ' ', ', '),
  fc.constantFrom(...'-?:,[]{}#&*!|>\'"%@`<=\\\t\u00A0\u0085\u2028\uFEFF\x7F', '<<', '---', '...', ': ', ' #'),
);
const text = fc.string({ unit: word, maxLength: 3 });
const scalar = fc.oneof(
  text,
  text.map((inside) => `"${inside}"`),
  text.map((inside) => `'${inside}'`),
);
const item = fc.tuple(rarely(fc.constant('  - '), fc.constantFrom('- ', '   -  ', '  -', '  ', '')), scalar);
const value = fc.oneof(
  scalar.map((typed) => ` ${typed}`),
  fc.array(scalar, { maxLength: 3 }).map((items) => ` [${items.join(', ')}]`),
  fc.array(item, { maxLength: 3 }).map((items) => items.map((parts) => `\n${parts.join('')}`).join('')),
);
const key = rarely(fc.constantFrom('title', 'tags', 'a_b', 'x-1', 'null', 'Z', '__proto__'), text);
const frontMatter = fc
  .array(fc.tuple(key, value), { minLength: 1, maxLength: 3 })
  .map((entries) => entries.map(([name, typed]) => `${name}:${typed}\n`).join(''));

test('whatever the fast path reads, the full parser reads alike', () => {
  let compared = 0;
  fc.assert(
    fc.property(frontMatter, (yaml) => {
      const fast = parseSimpleYaml(yaml);
      if (fast === undefined) return;
      compared++;
      const full = parseYaml({ source: new SourceText('/a', yaml), offset: 0, text: yaml });
      expect([...fast]).toStrictEqual([...(full as Map<string, unknown>)]);
    }),
    { seed: 3, numRuns: 10_000 },
  );
  expect(compared).toBeGreaterThan(2000);
});
