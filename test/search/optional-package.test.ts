import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { importOptional, requirePackages } from '../../src/config/optional-package.js';
import { tempFolder } from '../support/temp-folder.js';

vi.mock(import('../../src/config/package-version.js'), async (original) => {
  const real = await original();
  // vsite has no copy of this peer beside it.
  return { ...real, minimumVersionOf: (name) => (name === 'other-peer' ? '0.34.0' : real.minimumVersionOf(name)) };
});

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

const withVersion = (name, version) =>
  tempFolder({
    [`node_modules/${name}/package.json`]: JSON.stringify({ name, version, main: 'lib/main.js' }),
    [`node_modules/${name}/lib/package.json`]: '{ "type": "module" }',
    [`node_modules/${name}/lib/main.js`]: 'export const own = true;',
  });

test.each([
  ['sharp', '0.33.5', false],
  ['sharp', '0.9.0', false],
  ['sharp', '0.34.0', true],
  ['sharp', '1.0.0-rc.1', true],
  ['pagefind', '1.5.2', false],
  ['pagefind', '1.10.0', true],
])("the site's %s %s is used in place of vsite's: %s", async (name, version, isUsed) => {
  expect('own' in (await importOptional(name, 'a feature', withVersion(name, version)))).toBe(isUsed);
});

test('where the only copy is too old, the error says what to install', async () => {
  const root = withVersion('other-peer', '0.33.5');
  const needs = [{ name: 'other-peer', feature: 'images: true' }];
  const { diagnostic } = await requirePackages(needs, root, root).catch((fault) => fault);
  expect(diagnostic.message).toBe('"images: true" needs other-peer 0.34.0 or later, but 0.33.5 is installed.');
  expect(diagnostic.hint).toMatch(/npm install other-peer@latest$/);
});
