import { join } from 'node:path';
import { expect, test } from 'vitest';
import { importOptional, requirePackages } from '../../src/config/optional-package.js';
import { tempFolder } from '../support/temp-folder.js';

const siteWith = (code) =>
  tempFolder({
    'node_modules/pagefind/package.json': '{ "type": "module", "exports": { "import": "./main.js" } }',
    'node_modules/pagefind/main.js': code,
  });

test("the site's own copy comes first, then vsite's", async () => {
  const root = join(siteWith('export const own = true;'), 'docs');
  expect(await importOptional('pagefind', 'search: true', root)).toMatchObject({ own: true });
  expect(await importOptional('pagefind', 'search: true', tempFolder())).toHaveProperty('createIndex');
});

test.each([
  ['README.md', 'npm install not-there'],
  ['pnpm-lock.yaml', 'pnpm add not-there'],
])('beside %s, a missing package gets "%s"', async (file, command) => {
  const root = join(tempFolder({ [file]: '' }), 'docs');
  const { diagnostic } = await importOptional('not-there', 'search: true', root).catch((fault) => fault);
  expect(diagnostic.message).toBe('"search: true" needs the package not-there, which is not installed.');
  expect(diagnostic.hint).toContain(command);
});

test('several missing packages get one command', async () => {
  const needs = ['not-here', 'pagefind', 'not-there'].map((name) => ({ name, feature: name }));
  const root = tempFolder();
  const { diagnostic } = await requirePackages(needs, root, root).catch((fault) => fault);
  expect(diagnostic.hint).toMatch(/npm install not-here not-there$/);
});

test('a package that cannot load is not called missing', async () => {
  const root = siteWith('throw new Error("no binary for this system");');
  await expect(importOptional('pagefind', 'search: true', root)).rejects.toThrow(/does not work: no binary/);
});
