import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { tempFolder, writeFiles } from '../support/temp-folder.js';
import { cleanTree, MANIFEST, tree, write } from './support/output.js';

describe('files that no build wrote', () => {
  test('stay, and so do their folders', async () => {
    const foreign = { '.git/HEAD': 'ref', CNAME: 'example.org', 'a/notes.txt': 'mine' };
    const out = tempFolder(foreign);
    fs.mkdirSync(join(out, 'empty'));
    await write(out, { 'a/index.html': 'a' });
    expect(await write(out, {})).toMatchObject({ removed: 1, diagnostics: [] });
    expect(tree(out)).toEqual({ ...(await cleanTree({})), ...foreign, 'empty/': '' });
  });

  test('are adopted where they equal what the site has', async () => {
    const out = tempFolder({ 'a/index.html': 'a' });
    expect(await write(out, { 'a/index.html': 'a' })).toMatchObject({ unchanged: 1, diagnostics: [] });
    expect(await write(out, {})).toMatchObject({ removed: 1 });
  });

  test('are set aside, with one warning, where they are in the way', async () => {
    const out = tempFolder({ 'a/index.html': 'theirs', b: 'a file', 'c/x': 'in a folder', d: 'theirs' });
    const site = { 'a/index.html': 'ours', 'b/index.html': 'ours', c: 'ours', d: 'ours' };
    const { diagnostics } = await write(out, site);
    expect(diagnostics).toMatchObject([{ severity: 'warning', hint: expect.stringContaining('.vsite-replaced/') }]);
    expect(diagnostics[0].message).toContain('a/index.html, b, c and 1 more');
    expect((await write(out, site)).diagnostics).toEqual([]);
    expect(tree(out)).toEqual({
      ...(await cleanTree(site)),
      '.vsite-replaced/a/index.html': 'theirs',
      '.vsite-replaced/b': 'a file',
      '.vsite-replaced/c/x': 'in a folder',
      '.vsite-replaced/d': 'theirs',
    });
  });

  test('never replace what was set aside before', async () => {
    const out = tempFolder({ a: 'second', '.vsite-replaced/a': 'first' });
    await write(out, { a: 'ours' });
    expect(tree(out)).toMatchObject({ '.vsite-replaced/a': 'first', '.vsite-replaced-2/a': 'second' });
  });

  test('stay in a folder that has taken the place of a stale file', async () => {
    const out = tempFolder();
    await write(out, { a: 'ours' });
    fs.rmSync(join(out, 'a'));
    writeFiles(out, { 'a/mine': 'mine' });
    await write(out, {});
    expect(tree(out)).toMatchObject({ 'a/mine': 'mine' });
  });
});

describe('links in the output', () => {
  const OUTSIDE = { 'index.html': 'precious', 'sub/x': 'precious' };

  test.each([
    ['a', '.'],
    ['a/index.html', 'index.html'],
    ['a/index.html', 'missing'],
    [MANIFEST, 'index.html'],
    ['.vsite-work-1-abc-host', '.'],
    ['.vsite-replaced', '.'],
  ])('a symlink at %s to %s is never followed', async (link, target) => {
    for (const site of [{}, { 'a/index.html': 'new', b: 'new' }]) {
      const [out, outside] = [tempFolder(), tempFolder(OUTSIDE)];
      await write(out, { 'a/index.html': 'old', 'a/sub/x': 'old' });
      writeFiles(out, { b: 'foreign' });
      fs.rmSync(join(out, link), { recursive: true, force: true });
      fs.symlinkSync(join(outside, target), join(out, link));
      await write(out, site);
      expect(tree(outside)).toEqual(OUTSIDE);
      expect(tree(out)).toMatchObject(await cleanTree(site));
    }
  });

  test('a hard link is replaced, not written through', async () => {
    const [out, outside] = [tempFolder(), tempFolder()];
    await write(out, { a: 'old' });
    for (const name of ['a', MANIFEST]) fs.linkSync(join(out, name), join(outside, name));
    const before = tree(outside);
    await write(out, { a: 'new', b: 'new' });
    expect(tree(outside)).toEqual(before);
    expect(tree(out)).toMatchObject({ a: 'new' });
  });

  test('the output folder itself may be a symlink', async () => {
    const [link, real] = [join(tempFolder(), 'out'), tempFolder()];
    fs.symlinkSync(real, link);
    await write(link, { a: 'old' });
    await write(link, { b: 'new' });
    expect(tree(real)).toEqual(await cleanTree({ b: 'new' }));
  });
});
