import { cpSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { test } from 'vitest';
import { site } from '../support/site.js';
import { clientOf, eventually, started } from './support.js';

const folders = fc
  .array(fc.constantFrom('a', 'b'), { minLength: 1, maxLength: 3 })
  .map((names) => ['content', ...names].join('/'));
const edits = fc.record({
  kind: fc.constantFrom('write', 'write', 'write', 'remove', 'empty', 'move', 'restore', 'restore all'),
  folder: folders,
  other: folders,
  pause: fc.constantFrom(0, 0, 1, 4, 10),
});

// The server is a process of its own, because the faults are in races between the edits and its watcher.
test('no page goes stale while folders are moved, deleted and made again', async () => {
  const s = site({ 'content/all.txt.vm': '#foreach($p in $site.pages)$p.url$p.title #end' });
  const { get } = clientOf(await started(['serve', '--port', '0'], s.dir).url());
  let count = 0;

  function restore(folder: string) {
    const copy = s.path(`copy${++count}`);
    cpSync(s.path(folder), copy, { recursive: true });
    s.remove(folder);
    cpSync(copy, s.path(folder), { recursive: true });
  }

  function apply({ kind, folder, other }) {
    if (kind === 'write') return s.write({ [`${folder}/x.md`]: `# mark${++count}` });
    mkdirSync(s.path(folder), { recursive: true });
    if (kind.startsWith('restore')) return restore(kind === 'restore' ? folder : 'content');
    if (kind === 'move') renameSync(s.path(folder), s.path('moving'));
    else s.remove(folder);
    if (kind === 'empty') mkdirSync(s.path(folder));
    if (kind !== 'move') return;
    mkdirSync(s.path(other), { recursive: true });
    rmSync(s.path(other), { recursive: true });
    renameSync(s.path('moving'), s.path(other));
  }

  const onDisk = () =>
    readdirSync(s.path('content'), { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.md'))
      .map((name) => `/${name.slice(0, -3)}/${readFileSync(s.path(`content/${name}`), 'utf8').slice(2)}`)
      .map((line) => line.replaceAll('\\', '/'))
      .sort();
  const shown = async () => ((await (await get('/all.txt')).text()).match(/\S+mark\d+/g) ?? []).sort();

  for (const burst of fc.sample(fc.array(edits, { minLength: 1, maxLength: 3 }), { seed: 6, numRuns: 200 })) {
    for (const edit of burst) {
      apply(edit);
      if (edit.pause > 0) await sleep(edit.pause);
    }
    await eventually(shown).toEqual(onDisk());
    if (burst.length === 1) await sleep(60);
  }
});
