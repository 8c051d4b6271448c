import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DEFAULT_LEVELS, ERROR_CODES } from '../../src/base/diagnostics/codes.js';
import { PROJECT } from '../support/site.js';

const SECTIONS = readFileSync(join(PROJECT, 'docs/diagnostics.md'), 'utf8').split(/^## /m);
const rowsOf = (heading: string, row: RegExp) => [...SECTIONS.find((text) => text.startsWith(heading))!.matchAll(row)];

test('the table of levels gives each code once, with its default', () => {
  const listed = rowsOf('Levels', /^\| `(.+?)` \| (\w+) \| \S/gm).map(([, code, level]) => [code, level]);
  expect(listed.sort()).toEqual(Object.entries(DEFAULT_LEVELS).sort());
});

test('the table of errors explains each code once, and no other', () => {
  const listed = rowsOf('Errors', /^\| `(.+?)` \| \S/gm).map(([, code]) => code);
  expect(listed.sort()).toEqual(ERROR_CODES.toSorted());
});
