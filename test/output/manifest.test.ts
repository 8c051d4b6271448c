import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readTree, site } from '../support/site.js';
import { tempFolder, writeFiles } from '../support/temp-folder.js';
import { cleanTree, MANIFEST, tree, write } from './support/output.js';

/** Each is as a release wrote it. Every later vsite must open them, so never change these fixtures. */
const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), 'utf8');
const LISTED = { 'posts/café/index.html': 'post', 'Files/Offer.pdf': 'offer', 'index.html': 'home', '.nojekyll': '' };

test('holds sorted hashes, and no name', async () => {
  const text = (await cleanTree(LISTED))[MANIFEST];
  const { version, hashes, ...rest } = JSON.parse(text);
  expect([version, hashes.length, rest]).toEqual([2, 7, {}]);
  expect(hashes.join()).toMatch(/^[\da-f,]+$/);
  expect(hashes).toEqual(hashes.toSorted());
  expect(text).toBe(fixture('manifest-v2'));
});

test.each([
  ['version 1', fixture('manifest-v1'), 3],
  ['version 1 with a byte order mark and CRLF', `\uFEFF${fixture('manifest-v1').replaceAll('\n', '\r\n')}`, 3],
  ['version 1 of a whole site', fixture('manifest-of-0.1.0'), 8],
  ['version 2', fixture('manifest-v2'), 4],
])('%s opens, and its stale files and their folders go', async (_, text, removed) => {
  const listed = JSON.parse(text.trim()).files ?? Object.keys(LISTED);
  const out = tempFolder({
    ...Object.fromEntries(listed.map((path) => [path, 'old'])),
    CNAME: 'mine',
    [MANIFEST]: text,
  });
  expect(await write(out, { 'new/index.html': 'new' })).toMatchObject({ removed, diagnostics: [] });
  expect(tree(out)).toEqual({ ...(await cleanTree({ 'new/index.html': 'new' })), CNAME: 'mine' });
});

test('a file that version 1 lists is replaced as our own', async () => {
  const out = tempFolder({ ...LISTED, [MANIFEST]: fixture('manifest-of-0.1.0') });
  const files = { 'Files/Offer.pdf': 'new', 'posts/café/index.html': 'new' };
  expect(await write(out, files)).toEqual({ written: 2, unchanged: 0, removed: 2, diagnostics: [] });
  expect(tree(out)).toEqual(await cleanTree(files));
});

test.runIf(process.platform === 'linux')(
  'a foreign file that differs only in case from a stale one stays',
  async () => {
    const out = tempFolder();
    await write(out, { 'a/readme': 'ours', 'a/NOTES': 'ours' });
    const foreign = { 'a/README': 'mine', 'a/notes': 'mine', 'A/readme': 'mine' };
    writeFiles(out, foreign);
    await write(out, {});
    expect(tree(out)).toEqual({ ...(await cleanTree({})), ...foreign });
  },
);

test('a newer version is refused', async () => {
  const files = { a: 'old', [MANIFEST]: '{ "version": 3, "entries": {} }' };
  const out = tempFolder(files);
  await expect(write(out, { a: 'new' })).rejects.toMatchObject({ diagnostic: { code: 'output-conflict' } });
  expect(tree(out)).toEqual(files);
});

test.each([
  '',
  'null',
  '["a"]',
  '{"version":1,"files":["a"',
  '{"version":1,"files":"a"}',
  '{"files":["a"]}',
  '{"version":2}',
])('the damaged manifest %j is an error, and the build changes nothing', async (text) => {
  const s = site({ 'content/b.md': 'B', '_site/a': 'old', [`_site/${MANIFEST}`]: text });
  const file = s.path(`_site/${MANIFEST}`);
  expect(await s.attempt()).toMatchObject({
    ok: false,
    diagnostics: [{ severity: 'error', code: 'damaged-manifest', file, hint: expect.any(String) }],
  });
  expect(readTree(s.path('_site'))).toEqual({ a: 'old', [MANIFEST]: text });
});

test('after a merge that keeps the entries of both sides, the stale files of both go', async () => {
  const [ours, theirs] = [await cleanTree({ 'a/x': '' }), await cleanTree({ 'b/y': '', 'a/x': '' })];
  const hashes = [ours, theirs].flatMap((files) => JSON.parse(files[MANIFEST]).hashes);
  const out = tempFolder({ ...ours, ...theirs, [MANIFEST]: JSON.stringify({ version: 2, hashes }) });
  expect(await write(out, {})).toMatchObject({ removed: 2, diagnostics: [] });
});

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
