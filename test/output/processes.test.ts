import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { bundle, bundleWorker } from '../../scripts/bundle.js';
import { openOutput } from '../../src/build/output/writer.js';
import { tempFolder } from '../support/temp-folder.js';
import { AFTER, BEFORE, cleanTree, tree, write } from './support/output.js';

const NODE = [process.execPath, fileURLToPath(new URL('support/writing-process.mjs', import.meta.url))];
const NOBODY = 65534;

let writerUrl;
beforeAll(async () => {
  const dir = fs.mkdtempSync(join(tmpdir(), 'vsite-writer-'));
  // The worker thread loads its script after the process has become another user.
  fs.chmodSync(dir, 0o755);
  fs.writeFileSync(join(dir, 'package.json'), '{ "type": "module" }');
  await Promise.all([bundle(['build/output/writer', 'base/worker-pool'], dir), bundleWorker(dir)]);
  fs.symlinkSync(fileURLToPath(new URL('../../node_modules', import.meta.url)), join(dir, 'node_modules'));
  writerUrl = pathToFileURL(join(dir, 'build/output/writer.js')).href;
  return () => fs.rmSync(dir, { recursive: true });
});

/** Resolves to what the process says, or to undefined if it was killed. */
async function writeInChild(job, [command, ...args] = NODE) {
  const child = spawn(command, args, { stdio: ['pipe', 'pipe', 'inherit'] });
  child.stdin.end(JSON.stringify({ ...job, writerUrl }));
  const [said] = await Promise.all([text(child.stdout), once(child, 'close')]);
  return said === '' ? undefined : JSON.parse(said);
}

const pages = (count, body) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`posts/${i}/index.html`, `${body} ${i}`]));

test('the build after one killed at any step is whole, though the site has changed again', async () => {
  const site = { same: 'same', changed: 'newer', turns: 'file again', other: 'other' };
  const clean = { ...(await cleanTree(site)), CNAME: 'example.org' };
  for (let killAtChange = 0; ; killAtChange++) {
    const outDir = tempFolder({ CNAME: 'example.org' });
    await write(outDir, BEFORE);
    if (await writeInChild({ outDir, site: AFTER, killAtChange })) return expect(killAtChange).toBeGreaterThan(20);
    expect((await write(outDir, site)).diagnostics).toEqual([]);
    expect(tree(outDir), `killed at change ${killAtChange}`).toEqual(clean);
  }
});

test('a build that is killed at any step does not lose a file that it replaces', async () => {
  for (let killAtChange = 0; ; killAtChange++) {
    const [outDir, replacedDir] = [tempFolder({ 'a/b': 'mine' }), tempFolder()];
    const site = { 'a/b': 'ours' };
    if (await writeInChild({ outDir, replacedDir, site, killAtChange })) return expect(killAtChange).toBeGreaterThan(8);
    await write(outDir, site, replacedDir);
    expect(tree(outDir)).toEqual(await cleanTree(site));
    expect(Object.values(tree(replacedDir)), `killed at change ${killAtChange}`).toContain('mine');
  }
});

test.runIf(process.platform === 'linux')('a killed build that nobody has reaped is not waited for', async () => {
  const outDir = tempFolder();
  const job = join(tempFolder({ job: JSON.stringify({ writerUrl, outDir, site: AFTER, killAtChange: 2 }) }), 'job');
  const parent = spawn('sh', ['-c', '"$@" < "$0" & exec sleep 600', job, ...NODE]);
  onTestFinished(() => void parent.kill());
  await expect.poll(() => fs.readdirSync(outDir), { timeout: 60_000 }).toHaveLength(1);
  // With the clock stopped, the work folder never grows old enough to be taken over for that reason.
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  await write(outDir, BEFORE);
  expect(tree(outDir)).toEqual(await cleanTree(BEFORE));
});

describe('a large site', () => {
  test('is staged on a thread, with the same result', async () => {
    const outDir = tempFolder();
    await write(outDir, { ...pages(100, 'page'), ...BEFORE });
    const site = { ...pages(2600, 'page'), ...AFTER };
    expect(await writeInChild({ outDir, site })).toMatchObject({
      counts: { written: 2505, unchanged: 101, removed: 4 },
      threads: availableParallelism() > 1 ? 1 : 0,
    });
    expect(tree(outDir)).toEqual(await cleanTree(site));
  });

  test('leaves nothing when aborted, or when the thread meets a fault', async () => {
    const dir = tempFolder();
    const job = { outDir: join(dir, 'out'), site: { ...pages(600, 'page'), x: { copyFrom: join(dir, 'gone') } } };
    expect(await writeInChild({ ...job, abort: true })).toHaveProperty('threads');
    expect(tree(dir)).toEqual({});
    expect((await writeInChild(job)).fault).toMatchObject({ file: join(dir, 'gone') });
    expect(tree(dir)).toEqual({});
  });
});

test('a large file is copied and compared without a thread, and without being held in memory', async () => {
  const video = join(tempFolder({ video: '' }), 'video');
  fs.truncateSync(video, 300 * 2 ** 20);
  const outDir = tempFolder();
  const baseline = await writeInChild({ outDir, site: {} });
  for (const counts of [{ written: 1 }, { unchanged: 1 }]) {
    const result = await writeInChild({ outDir, site: { video: { copyFrom: video } } });
    expect(result).toMatchObject({ counts, threads: 0 });
    expect(result.peakMegabytes).toBeLessThan(baseline.peakMegabytes + 50);
  }
});

describe('builds at once', () => {
  const sites = [1, 2, 3, 4].map((n) => ({ ...pages(n * 80, `site ${n}`), [`only/${n}`]: '' }));

  test.each([
    ['one process', (outDir, site) => write(outDir, site)],
    ['several', async (outDir, site) => (await writeInChild({ outDir, site })).counts],
  ])('in %s take turns', async (_, build) => {
    const outDir = join(tempFolder(), 'out');
    const results = await Promise.all(sites.map((site) => build(outDir, site)));
    expect(results.map(({ written }) => written)).toEqual([81, 161, 241, 321]);
    expect(await Promise.all(sites.map(cleanTree))).toContainEqual(tree(outDir));
  });

  test('one that has long shown no life is taken over, and then changes nothing', async () => {
    const outDir = tempFolder();
    const suspended = await openOutput(outDir, () => {});
    await suspended.add('late', 'late');
    fs.utimesSync(join(outDir, fs.readdirSync(outDir)[0]), 1, 1);
    await write(outDir, AFTER);
    await expect(suspended.commit({ replacedDir: tempFolder() })).rejects.toThrow(/taken over by another build/);
    expect(tree(outDir)).toEqual(await cleanTree(AFTER));
  });
});

describe.skipIf(process.platform === 'win32')('a real refusal by the system changes nothing', () => {
  test('a file larger than the disk takes', async () => {
    const outDir = tempFolder();
    await write(outDir, BEFORE);
    const limited = ['sh', '-c', 'ulimit -f 8 && exec "$@"', 'sh', ...NODE];
    const { fault } = await writeInChild({ outDir, site: { ...AFTER, big: 'x'.repeat(100_000) } }, limited);
    expect(fault).toMatchObject({ file: join(outDir, 'big'), message: 'Cannot write this file: it is too large.' });
    expect(tree(outDir)).toEqual(await cleanTree(BEFORE));
  });

  test.each(['kept', '.'])('the read-only folder %s', async (folder) => {
    const outDir = tempFolder();
    await write(outDir, BEFORE);
    // Permissions do not bind root.
    const uid = process.getuid() === 0 ? NOBODY : undefined;
    for (const name of ['.', ...fs.readdirSync(outDir, { recursive: true })]) fs.chmodSync(join(outDir, name), 0o777);
    fs.chmodSync(join(outDir, folder), 0o555);
    const { fault } = await writeInChild({ outDir, site: AFTER, uid });
    fs.chmodSync(join(outDir, folder), 0o777);
    expect(fault.message).toContain('permission is denied');
    expect(fault.file).toContain(join(outDir, folder));
    expect(tree(outDir)).toEqual(await cleanTree(BEFORE));
  });
});
