import fc from 'fast-check';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { DiagnosticList } from '../../src/base/diagnostics/diagnostic-list.js';
import { pathProblem } from '../../src/build/output/output-path.js';
import { openOutput } from '../../src/build/output/writer.js';
import { tempFolder, writeFiles } from '../support/temp-folder.js';
import { AFTER, BEFORE, cleanTree, MANIFEST, tree, write } from './support/output.js';

const manifest = { [MANIFEST]: expect.any(String) };
const ignore = () => {};

describe('writing', () => {
  test('takes text, bytes and copies, and makes the folders', async () => {
    const dir = tempFolder({ 'logo.svg': '<svg/>' });
    const out = join(dir, 'deep/out');
    const site = { 'é/index.html': 'é', b: Uint8Array.of(104, 105), 'c/d': { copyFrom: join(dir, 'logo.svg') }, e: '' };
    expect(await write(out, site)).toEqual({ written: 4, unchanged: 0, removed: 0, diagnostics: [] });
    expect(tree(out)).toEqual({ 'é/index.html': 'é', b: 'hi', 'c/d': '<svg/>', e: '', ...manifest });
  });

  test('removes stale files and their folders, and turns files into folders and back', async () => {
    const out = tempFolder();
    await write(out, BEFORE);
    expect(await write(out, AFTER)).toEqual({ written: 5, unchanged: 1, removed: 4, diagnostics: [] });
    expect(tree(out)).toEqual({ ...AFTER, ...manifest });
  });

  test('leaves unchanged files and the manifest untouched', async () => {
    const out = tempFolder();
    const site = { 'a/index.html': 'a', b: { copyFrom: join(tempFolder({ b: 'b' }), 'b') } };
    await write(out, site);
    const files = ['a/index.html', 'b', MANIFEST].map((name) => join(out, name));
    for (const file of files) fs.utimesSync(file, 1, 1);
    expect(await write(out, site)).toMatchObject({ written: 0, unchanged: 2 });
    expect(files.map((file) => fs.statSync(file).mtimeMs)).toEqual([1000, 1000, 1000]);
  });

  test.each([0, 1, 256 * 1024, 600_000])('sees a difference at the end of %i bytes', async (length) => {
    const [out, sources] = [tempFolder(), tempFolder()];
    for (const end of ['a', 'b', '', 'c']) {
      const text = 'x'.repeat(length) + end;
      writeFiles(sources, { text });
      const site = { text, copy: { copyFrom: join(sources, 'text') } };
      expect(await write(out, site)).toMatchObject({ written: 2 });
      expect(await write(out, site)).toMatchObject({ unchanged: 2 });
    }
  });

  test('over any earlier output, even one changed by hand, equals a clean write', async () => {
    const path = fc.array(fc.constantFrom('a', 'A', 'b', 'é'), { minLength: 1, maxLength: 3 }).map((p) => p.join('/'));
    const clash = (a, b) => `${a}/`.toLowerCase().startsWith(`${b}/`.toLowerCase());
    const site = fc
      .uniqueArray(fc.tuple(path, fc.constantFrom('', 'one', 'two')), {
        comparator: ([a], [b]) => clash(a, b) || clash(b, a),
      })
      .map((files) => Object.fromEntries(files));
    const step = fc.record({ site, damage: fc.array(fc.constantFrom('none', 'edit', 'delete')) });
    const lowerCased = (files) => Object.entries(files).map(([name, text]) => [name.toLowerCase(), text]);

    const property = fc.asyncProperty(fc.array(step, { minLength: 2, maxLength: 4 }), async (steps) => {
      const out = tempFolder({ CNAME: 'example.org' });
      // Where the disk ignores case, `a/` and `A/` are one folder, under either name.
      const comparable = fs.existsSync(join(out, 'cname')) ? (files) => lowerCased(files).sort() : (files) => files;
      for (const { site, damage } of steps) {
        expect((await write(out, site)).diagnostics).toEqual([]);
        expect(comparable(tree(out))).toEqual(comparable({ ...(await cleanTree(site)), CNAME: 'example.org' }));
        Object.keys(site).forEach((name, i) => {
          if (damage[i] === 'edit') fs.writeFileSync(join(out, name), 'owt');
          if (damage[i] === 'delete') fs.rmSync(join(out, name));
        });
      }
    });
    await fc.assert(property, { seed: 7, numRuns: 100 });
  });
});

describe('a build that fails', () => {
  test('leaves no output folder where there was none', async () => {
    const dir = tempFolder();
    const writer = await openOutput(join(dir, 'deep/out'), ignore);
    for (let i = 0; i < 600; i++) await writer.add(`${i}/index.html`, 'page');
    await writer.abort();
    expect(fs.readdirSync(dir)).toEqual([]);
  });

  test('keeps an empty output folder that was there', async () => {
    const out = tempFolder();
    await (await openOutput(out, ignore)).abort();
    expect(fs.readdirSync(out)).toEqual([]);
  });

  test('names every source that cannot be copied', async () => {
    const [out, sources] = [tempFolder(), tempFolder({ 'folder/x': '' })];
    const diagnostics = new DiagnosticList();
    const writer = await openOutput(out, diagnostics.report);
    for (const name of ['gone', 'folder']) await writer.add(name, { copyFrom: join(sources, name) });
    await expect(writer.commit({ replacedDir: tempFolder() })).rejects.toThrow(
      /folder: Cannot read this file: it is not a regular file/,
    );
    expect(diagnostics.errors).toMatchObject([
      { file: join(sources, 'gone'), message: expect.stringMatching(/no such file/) },
    ]);
    expect(tree(out)).toEqual({});
  });

  test('says so when the output folder was deleted under it', async () => {
    const out = join(tempFolder(), 'out');
    const writer = await openOutput(out, ignore);
    await writer.add('a', 'a');
    fs.rmSync(out, { recursive: true });
    await expect(writer.commit({ replacedDir: tempFolder() })).rejects.toThrow(/emptied/);
  });
});

describe('paths', () => {
  test.each(['../x', 'a/../../x', '/x', '', 'a//b', 'a/', './a', 'a\0b'])('%j is refused', async (path) => {
    const dir = tempFolder();
    await expect(write(join(dir, 'out'), { [path]: 'x' })).rejects.toThrow(/not a path within the output folder/);
    expect(tree(dir)).toEqual({});
  });

  test.each(['..\\x', 'C:/x', 'a:stream', 'what?', 'a./b', '.. /x', 'nul', 'a/CON.html', 'GIT~1/HEAD'])(
    '%j is refused on Windows alone',
    (path) => {
      expect(pathProblem(path, 'win32')).toMatch(/Windows/);
      expect(pathProblem(path, 'linux')).toBeUndefined();
    },
  );

  test.each(['console/index.html', '..a/b', '.well-known/a b.txt'])('%j is allowed on Windows', (path) => {
    expect(pathProblem(path, 'win32')).toBeUndefined();
  });

  test.each([
    { a: '', 'a/b/c': '' },
    { 'a/b/c': '', a: '' },
  ])('one name cannot be both a file and a folder', async (site) => {
    await expect(write(tempFolder(), site)).rejects.toThrow('would be written to "a"');
  });

  test('names that belong to Git or to vsite are left out, with a warning each', async () => {
    const out = tempFolder({ '.git/HEAD': 'mine' });
    const site = { '.git/HEAD': 'x', '.git/config': 'x', 'lib/.GIT': 'x', [MANIFEST]: 'x', '.gitignore': 'kept' };
    expect((await write(out, site)).diagnostics).toHaveLength(3);
    expect(tree(out)).toEqual({ ...(await cleanTree({ '.gitignore': 'kept' })), '.git/HEAD': 'mine' });
  });
});
