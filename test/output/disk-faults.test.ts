import { afterEach, expect, test, vi } from 'vitest';
import { tempFolder, writeFiles } from '../support/temp-folder.js';
import { AFTER, BEFORE, cleanTree, tree, write } from './support/output.js';

const disk = vi.hoisted(() => ({ changes: 0, fails: (change: number) => change < 0 }));

vi.mock('node:fs', async (importOriginal) => {
  const fs = await importOriginal();
  const failing =
    (real) =>
    (...args) => {
      if (disk.fails(disk.changes++)) throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC' });
      return real(...args);
    };
  const names = ['mkdirSync', 'writeFileSync', 'renameSync'];
  return { ...fs, ...Object.fromEntries(names.map((name) => [name, failing(fs[name])])) };
});

const mendDisk = () => void (disk.fails = () => false);
afterEach(mendDisk);

/** Yields the output as it was before and after a write that fails, for each step at which it can. */
async function* failedWrites(fails) {
  for (let step = 0; ; step++) {
    const out = tempFolder();
    await write(out, BEFORE);
    writeFiles(out, { 'kept/b': 'foreign' });
    const before = tree(out);
    Object.assign(disk, { changes: 0, fails: (change) => fails(change, step) });
    const fault = await write(out, AFTER).catch((thrown) => thrown);
    mendDisk();
    if (!(fault instanceof Error)) return expect(step).toBeGreaterThan(20);
    expect(fault).toMatchObject({ name: 'Fault', message: expect.stringContaining('the disk is full') });
    expect(fault.message).not.toContain('.vsite-work');
    yield { out, before };
  }
}

test('a fault at any step leaves the output as it was', async () => {
  for await (const { out, before } of failedWrites((change, step) => change === step)) {
    expect(tree(out)).toEqual(before);
  }
});

test('where undoing fails too, the next build repairs the output', async () => {
  const clean = await cleanTree(AFTER);
  for await (const { out } of failedWrites((change, step) => change >= step)) {
    await write(out, AFTER);
    const files = Object.entries(tree(out));
    expect(Object.fromEntries(files.filter(([name]) => !name.startsWith('.vsite-replaced')))).toEqual(clean);
    expect(files.map(([, text]) => text)).toContain('foreign');
  }
});
