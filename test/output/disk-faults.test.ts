import { afterEach, describe, expect, test, vi } from 'vitest';
import { tempFolder, writeFiles } from '../support/temp-folder.js';
import { AFTER, BEFORE, cleanTree, tree, write } from './support/output.js';

const disk = vi.hoisted(() => ({ changes: 0, fails: (change: number) => change < 0, other: '' }));

vi.mock('node:fs', async (importOriginal) => {
  const fs = await importOriginal();
  const failing =
    (real) =>
    (...args) => {
      if (disk.fails(disk.changes++)) throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC' });
      return real(...args);
    };
  const renameSync = (from, to) => {
    if (disk.other && from.startsWith(disk.other) !== to.startsWith(disk.other))
      throw Object.assign(new Error('EXDEV'), { code: 'EXDEV' });
    fs.renameSync(from, to);
  };
  const names = ['mkdirSync', 'writeFileSync', 'cpSync'];
  const changes = Object.fromEntries(names.map((name) => [name, failing(fs[name])]));
  return { ...fs, ...changes, renameSync: failing(renameSync) };
});

const mendDisk = () => void (disk.fails = () => false);
afterEach(mendDisk);

/** Yields the output as it was before and after a write that fails, for each step at which it can. */
async function* failedWrites(isOtherDisk, fails) {
  for (let step = 0; ; step++) {
    const [out, replaced] = [tempFolder(), tempFolder()];
    disk.other = isOtherDisk ? replaced : '';
    await write(out, BEFORE);
    writeFiles(out, { 'kept/b': 'foreign' });
    const before = tree(out);
    Object.assign(disk, { changes: 0, fails: (change) => fails(change, step) });
    const fault = await write(out, AFTER, replaced).catch((thrown) => thrown);
    mendDisk();
    if (!(fault instanceof Error)) return expect(step).toBeGreaterThan(20);
    expect(fault).toMatchObject({ name: 'Fault', message: expect.stringContaining('the disk is full') });
    expect(fault.message).not.toContain('.vsite-work');
    yield { out, replaced, before };
  }
}

describe.each([
  ['the same disk', false],
  ['another disk', true],
])('with replaced files kept on %s', (_, isOtherDisk) => {
  test('a fault at any step leaves the output as it was', async () => {
    for await (const { out, replaced, before } of failedWrites(isOtherDisk, (change, step) => change === step)) {
      expect(tree(out)).toEqual(before);
      expect(Object.values(tree(replaced))).not.toContain('foreign');
    }
  });

  test('where undoing fails too, the next build repairs the output and loses nothing', async () => {
    const clean = await cleanTree(AFTER);
    for await (const { out, replaced } of failedWrites(isOtherDisk, (change, step) => change >= step)) {
      await write(out, AFTER, replaced);
      expect(tree(out)).toEqual(clean);
      expect(Object.values(tree(replaced))).toContain('foreign');
    }
  });
});
