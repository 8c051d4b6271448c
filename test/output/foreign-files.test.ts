import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { config, readTree, site as siteWith } from '../support/site.js';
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

  test('leave the output, with one warning, where they are in the way', async () => {
    const out = tempFolder({ 'a/index.html': 'theirs', b: 'a file', 'c/x': 'in a folder', d: 'theirs' });
    const replaced = tempFolder();
    const site = { 'a/index.html': 'ours', 'b/index.html': 'ours', c: 'ours', d: 'ours' };
    const { diagnostics } = await write(out, site, replaced);
    const hint = expect.stringContaining(join(replaced, '1'));
    expect(diagnostics).toMatchObject([{ severity: 'warning', code: 'foreign-output', file: out, hint }]);
    expect(diagnostics[0].message).toContain('a/index.html, b, c and 1 more');
    expect((await write(out, site, replaced)).diagnostics).toEqual([]);
    expect(tree(out)).toEqual(await cleanTree(site));
    expect(tree(replaced)).toEqual({
      '.gitignore': '*\n',
      '1/a/index.html': 'theirs',
      '1/b': 'a file',
      '1/c/x': 'in a folder',
      '1/d': 'theirs',
    });
  });

  test('never replace what was set aside before', async () => {
    const [out, replaced] = [tempFolder({ a: 'second' }), tempFolder({ '1/a': 'first' })];
    await write(out, { a: 'ours' }, replaced);
    expect(tree(replaced)).toMatchObject({ '1/a': 'first', '2/a': 'second' });
  });

  test('leave the output if vsite 0.1 has set them aside within it', async () => {
    const out = tempFolder({ '.vsite-replaced/a': 'first', '.vsite-replaced-2/a': 'second' });
    const replaced = tempFolder();
    await write(out, {}, replaced);
    expect(tree(out)).toEqual(await cleanTree({}));
    expect(tree(replaced)).toMatchObject({ '1/.vsite-replaced/a': 'first', '1/.vsite-replaced-2/a': 'second' });
  });

  test('stay, and the build fails, where they cannot be kept elsewhere', async () => {
    const [out, replaced] = [tempFolder({ a: 'mine' }), join(tempFolder({ file: '' }), 'file')];
    await expect(write(out, { a: 'ours' }, replaced)).rejects.toMatchObject({
      diagnostic: { code: 'file-access', file: replaced },
    });
    expect(tree(out)).toEqual({ a: 'mine' });
  });

  test("are kept in the site's folder, and no later build publishes them", async () => {
    const s = siteWith({ 'content/a.md': 'New', '_site/a/index.html': 'PRIVATE' });
    expect(await s.attempt()).toMatchObject({ ok: true, diagnostics: [{ code: 'foreign-output' }] });
    await s.build();
    expect(Object.values(readTree(s.path('_site'))).join()).not.toContain('PRIVATE');
    expect(tree(s.path('.vsite-replaced/1'))).toEqual({ 'a/index.html': 'PRIVATE' });
  });

  test('are not kept in a folder that is the output', async () => {
    const s = siteWith({ 'site.config.ts': config({ outDir: '.vsite-replaced' }), 'content/a.md': 'A' });
    expect(await s.attempt()).toMatchObject({ ok: false, diagnostics: [{ code: 'unsafe-output' }] });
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
