import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hasMethod } from '../../src/vtl/host.js';
import { DEFINITIONS, keysOf } from '../../src/vtl/settings/definitions.js';
import { DIALECTS, render } from './support.js';

const read = (name: string) => readFileSync(new URL(`../../docs/${name}`, import.meta.url), 'utf8');
const reference = read('vtl.md');

const CONTEXT = { town: 'Bergen', birds: ['tern', 'wren'], stock: { pears: 3 } };

/** The cells of code at the start of each row, in the tables whose heading starts like this. */
function examplesUnder(heading: string) {
  const tables = reference.matchAll(new RegExp(`^\\| Write \\| ${heading} \\|.*\\n.*\\n((?:\\|.*\\n)+)`, 'gm'));
  return [...tables]
    .flatMap(([, rows]) => rows.trimEnd().split('\n'))
    .map((row) => Array.from(row.matchAll(/\| `(.*?)` (?=\|)/gy), ([, cell]) => cell.replaceAll('\\|', '|')));
}

test.each(examplesUnder('Get'))('the example %s', (template, output) => {
  expect(render(template, structuredClone(CONTEXT))).toBe(output);
});

test.each(examplesUnder('Get in 2'))('the example %s of Velocity 2', (template, output) => {
  expect(render(template, CONTEXT, { dialect: '2' })).toBe(output);
});

test.each(examplesUnder('In 1.7'))('the example %s in both dialects', (template, inOld, inNew) => {
  expect(DIALECTS.map((dialect) => render(template, CONTEXT, { dialect }))).toEqual([inOld, inNew]);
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
  const keys = Object.values(DEFINITIONS).flatMap((definition) => keysOf(definition, '2'));
  expect(keys.filter((key) => !embedding.includes(`\`${key}\``))).toEqual([]);
});
