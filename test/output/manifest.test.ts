import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tempFolder, writeFiles } from '../support/temp-folder.js';
import { cleanTree, MANIFEST, tree, write } from './support/output.js';

/** As released. Every later vsite must open it, so never change this fixture. */
const VERSION_1 = readFileSync(new URL('fixtures/manifest-v1.json', import.meta.url), 'utf8');
const LISTED = { 'posts/café/index.html': 'post', 'index.html': 'home', '.nojekyll': '' };

test('holds the sorted paths and nothing else', async () => {
  expect((await cleanTree(LISTED))[MANIFEST]).toBe(VERSION_1);
});

test.each([
  ['as written', VERSION_1],
  ['with a byte order mark and CRLF', `\uFEFF${VERSION_1.replaceAll('\n', '\r\n')}`],
])('version 1 opens %s', async (_, text) => {
  const out = tempFolder({ ...LISTED, [MANIFEST]: text });
  expect(await write(out, {})).toMatchObject({ removed: 3, diagnostics: [] });
  expect(tree(out)).toEqual(await cleanTree({}));
});

test('a newer version is refused', async () => {
  const files = { a: 'old', [MANIFEST]: '{ "version": 2, "entries": {} }' };
  const out = tempFolder(files);
  await expect(write(out, { a: 'new' })).rejects.toThrow(/newer vsite.*version 2/);
  expect(tree(out)).toEqual(files);
});

test.each(['', 'null', '["a"]', '{"version":1,"files":["a"', '{"version":1,"files":"a"}', '{"files":["a"]}'])(
  'the damaged manifest %j removes nothing, and is written again',
  async (text) => {
    const out = tempFolder({ a: 'old', [MANIFEST]: text });
    const { diagnostics } = await write(out, { b: 'new' });
    expect(diagnostics).toMatchObject([{ severity: 'warning', file: join(out, MANIFEST) }]);
    expect(tree(out)).toEqual({ ...(await cleanTree({ b: 'new' })), a: 'old' });
  },
);

test('an edited manifest reaches nothing outside, nothing of Git and no whole folder', async () => {
  const kept = { precious: 'x', 'out/.git/HEAD': 'x', 'out/lib/.git': 'x', 'out/folder/mine': 'x' };
  const dir = tempFolder(kept);
  const outside = ['../precious', 'folder/../../precious', '..\\precious', join(dir, 'precious')];
  const git = ['.git', '.git/HEAD', './.git/HEAD', '.GIT/HEAD', 'lib/.git'];
  const files = [
    ...outside,
    ...git,
    'folder',
    'folder/',
    '',
    '.',
    'x'.repeat(5000),
    'a/'.repeat(50_000) + 'a',
    7,
    null,
  ];
  writeFiles(dir, { [`out/${MANIFEST}`]: JSON.stringify({ version: 1, files }) });
  expect(await write(join(dir, 'out'), {})).toMatchObject({ removed: 0 });
  expect(tree(dir)).toMatchObject(kept);
});
