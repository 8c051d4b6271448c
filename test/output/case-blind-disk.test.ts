import { expect, test, vi } from 'vitest';
import { tempFolder, writeFiles } from '../support/temp-folder.js';
import { MANIFEST, tree, write } from './support/output.js';

// Makes any disk behave like the default ones of macOS and Windows: names keep their case, and match in any.
vi.mock('node:fs', async (importOriginal) => {
  const fs = await importOriginal();
  const { basename, dirname, join } = await import('node:path');
  const onDisk = (path) => {
    if (fs.existsSync(path)) return path;
    const [folder, name] = [onDisk(dirname(path)), basename(path)];
    const names = fs.existsSync(folder) ? fs.readdirSync(folder) : [];
    return join(folder, names.find((other) => other.toLowerCase() === name.toLowerCase()) ?? name);
  };
  const names = ['existsSync', 'lstatSync', 'mkdirSync', 'openSync', 'readdirSync', 'writeFileSync'];
  return {
    ...fs,
    ...Object.fromEntries(names.map((name) => [name, (path, ...rest) => fs[name](onDisk(path), ...rest)])),
    renameSync: (from, to) => fs.renameSync(onDisk(from), onDisk(to)),
  };
});

async function treeAfter(out, site) {
  expect((await write(out, site)).diagnostics).toEqual([]);
  return { ...tree(out), [MANIFEST]: undefined };
}

test('a file or folder whose name changes only in case gets the new name', async () => {
  const out = tempFolder();
  await write(out, { 'About/index.html': 'a', 'Logo.png': 'b' });
  const site = { 'about/index.html': 'a', 'logo.png': 'b' };
  expect(await treeAfter(out, site)).toEqual(site);
});

test('a folder that also holds foreign files keeps its name, and its pages stay right', async () => {
  const out = tempFolder();
  await write(out, { 'About/a': '1' });
  writeFiles(out, { 'About/mine': 'mine' });
  expect(await treeAfter(out, { 'about/a': '2' })).toEqual({ 'About/a': '2', 'About/mine': 'mine' });
  expect(await treeAfter(out, { 'About/a': '2' })).toEqual({ 'About/a': '2', 'About/mine': 'mine' });
  expect(await treeAfter(out, { 'about/a': '3' })).toEqual({ 'About/a': '3', 'About/mine': 'mine' });
  expect(await treeAfter(out, {})).toEqual({ 'About/mine': 'mine' });
});

test.each(['', 'deep/'])('two folders in "%s" that differ only in case become one', async (at) => {
  const out = tempFolder();
  const site = { [`${at}Img/a`]: 'a', [`${at}img/b`]: 'b' };
  expect(await treeAfter(out, site)).toEqual({ [`${at}Img/a`]: 'a', [`${at}Img/b`]: 'b' });
  expect(await treeAfter(out, site)).toEqual({ [`${at}Img/a`]: 'a', [`${at}Img/b`]: 'b' });
  expect(await treeAfter(out, { [`${at}img/b`]: 'b' })).toEqual({ [`${at}Img/b`]: 'b' });
  expect(await treeAfter(out, {})).toEqual({});
});
