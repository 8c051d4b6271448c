import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ERROR_CODES, WARNING_CODES } from '../../src/diagnostics/codes.js';
import { PROJECT } from '../support/site.js';

const SECTIONS = readFileSync(join(PROJECT, 'docs/diagnostics.md'), 'utf8').split(/^## /m);

test.each([
  ['Warnings', WARNING_CODES],
  ['Errors', ERROR_CODES],
])('the table of %s explains each code once, and no other', (heading, codes) => {
  const section = SECTIONS.find((text) => text.startsWith(heading))!;
  const listed = Array.from(section.matchAll(/^\| `(.+?)` \| \S/gm), ([, code]) => code);
  expect(listed.sort()).toEqual(codes.toSorted());
});
