import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hasMethod } from '../../src/vtl/host.js';
import { DEFINITIONS } from '../../src/vtl/settings/definitions.js';
import { render } from './support.js';

const read = (name: string) => readFileSync(new URL(`../../docs/${name}`, import.meta.url), 'utf8');
const reference = read('vtl.md');

const examples = [...reference.matchAll(/^\| Write \| Get .*\n.*\n((?:\|.*\n)+)/gm)].flatMap(([, rows]) =>
  Array.from(rows.matchAll(/^\| `(.*?)` \| `(.*?)` \|/gm), ([, template, output]) => [template, output]),
);

test.each(examples)('the example %s', (template, output) => {
  expect(render(template, { town: 'Bergen', birds: ['tern', 'wren'], stock: { pears: 3 } })).toBe(output);
});

test.each([
  ['String', ''],
  ['List', []],
  ['Map', {}],
])('the methods listed for %s exist', (kind, value) => {
  const names = new RegExp(`^\\| ${kind} \\|.*`, 'm').exec(reference)![0].match(/(?<=`)\w+/g)!;
  expect(names.filter((name) => !hasMethod(value, name))).toEqual([]);
});

test('every property is documented', () => {
  const embedding = read('embedding.md');
  expect(Object.values(DEFINITIONS).filter(({ key }) => !embedding.includes(`\`${key}\``))).toEqual([]);
});
