// Edits a served site again and again while requests run alongside, and reports failures, latency and memory.
// Usage: npm run soak -- [--edits 1000] [--posts 500]
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';

const READERS = 4;
const SAMPLES = 10;
const PATIENCE_MS = 20_000;
/** How much the heap may grow over the second half of the run and still count as level. */
const LEVEL = 1.1;

const { values } = parseArgs({
  options: { edits: { type: 'string', default: '1000' }, posts: { type: 'string', default: '500' } },
});
const [edits, posts] = [Number(values.edits), Number(values.posts)];
const dir = mkdtempSync(join(tmpdir(), 'vsite-soak-'));

function write(name, text) {
  mkdirSync(dirname(join(dir, name)), { recursive: true });
  writeFileSync(join(dir, name), text);
}

function writeAtomically(name, text) {
  write(`${name}.tmp`, text);
  renameSync(join(dir, `${name}.tmp`), join(dir, name));
}

function post(title, year) {
  const body = 'Some *words* and a [link](/posts/).\n\n'.repeat(30);
  return `---\ntitle: ${title}\ndate: ${year}-01-01\ntags: [t${title.length}]\n---\n${body}`;
}

function replacePage(mark) {
  rmSync(join(dir, 'content/notes'), { recursive: true, force: true });
  write(`content/notes/${mark}.md`, post(mark, 2020));
}

/** Each kind of edit writes a mark, and names the address at which the mark must then show. */
const KINDS = {
  post: ['/posts/', (mark) => write('content/posts/newest.md', post(mark, 2030))],
  'atomic post': ['/posts/', (mark) => writeAtomically('content/posts/top.md', post(mark, 2029))],
  folder: ['/notes/', replacePage],
  data: ['/probe/', (mark) => writeAtomically('data/d.json', JSON.stringify({ mark }))],
  macro: ['/probe/', (mark) => writeAtomically('theme/macros/probe.vm', `#macro(probe)${mark}#end`)],
  static: ['/s.txt', (mark) => write('static/s.txt', mark.repeat(mark.length ** 3))],
  config: [
    '/',
    (title) => writeAtomically('site.config.ts', `export default { title: '${title}', url: 'https://example.org/' };`),
  ],
};
const STEADY_PATHS = ['/', '/posts/', '/posts/p1/', '/probe/', '/s.txt', '/feed.xml', '/sitemap.xml', '/tags/'];

async function get(url) {
  const response = await fetch(url, { signal: AbortSignal.timeout(PATIENCE_MS) });
  return { status: response.status, text: await response.text() };
}

async function readUntil(signal, origin, tally) {
  while (!signal.aborted) {
    const path = STEADY_PATHS[tally.requests++ % STEADY_PATHS.length];
    const { status } = await get(origin + path).catch((error) => ({ status: error.cause ?? error }));
    if (status !== 200) tally.failures.push(`${path}: ${status}`);
    await sleep(10);
  }
}

/** Milliseconds from the save until the change is served. */
async function timeEdit([path, save], mark, origin) {
  const start = performance.now();
  save(mark);
  while (!(await get(origin + path)).text.includes(mark)) {
    if (performance.now() - start > PATIENCE_MS) throw new Error(`${path} never showed the edit ${mark}.`);
    await sleep(2);
  }
  return performance.now() - start;
}

async function soak(server) {
  const [origin] = await once(server, 'message');
  const tally = { requests: 0, failures: [], memory: [], times: new Map(Object.keys(KINDS).map((kind) => [kind, []])) };
  const stop = new AbortController();
  const readers = Array.from({ length: READERS }, () => readUntil(stop.signal, origin, tally));
  const kinds = Object.entries(KINDS);
  for (let edit = 1; edit <= edits; edit++) {
    const [kind, how] = kinds[edit % kinds.length];
    tally.times.get(kind).push(await timeEdit(how, `mark${edit}x`, origin));
    if (edit % Math.ceil(edits / SAMPLES) !== 0) continue;
    server.send('memory');
    tally.memory.push((await once(server, 'message'))[0]);
  }
  stop.abort();
  await Promise.all(readers);
  return tally;
}

function report({ requests, failures, memory, times }) {
  const megabytes = (key) => memory.map((sample) => (sample[key] / 2 ** 20).toFixed(1)).join(' ');
  const median = (list) => Math.round(list.toSorted((a, b) => a - b)[list.length >> 1]);
  console.log(`${edits} edits on ${posts} posts; ${requests} requests alongside, of which ${failures.length} failed`);
  for (const failure of new Set(failures)) console.log(`  ${failure}`);
  console.log(`Median ms from save to served: ${[...times].map(([kind, ms]) => `${kind} ${median(ms)}`).join(', ')}`);
  console.log(`Heap after collection, MiB: ${megabytes('heapUsed')}\nResident, MiB: ${megabytes('rss')}`);
  const lowestOfThree = (end) => Math.min(...memory.slice(Math.max(0, end - 3), end).map(({ heapUsed }) => heapUsed));
  const isLevel = lowestOfThree(memory.length) <= LEVEL * lowestOfThree(Math.ceil(memory.length / 2));
  if (!isLevel) console.log('The heap is still growing.');
  return isLevel && failures.length === 0;
}

for (let number = 0; number < posts; number++) write(`content/posts/p${number}.md`, post(`Post ${number}`, 2020));
write('content/probe.vm', '#probe() $data.d.mark');
for (const [, save] of Object.values(KINDS)) save('start');

const server = fork(new URL('soak.server.mjs', import.meta.url), [dir], { execArgv: ['--expose-gc'] });
try {
  process.exitCode = report(await soak(server)) ? 0 : 1;
} finally {
  server.kill();
  rmSync(dir, { recursive: true, force: true });
}
