import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CLI, makeSites } from './contenders.mjs';
import { median } from './measure.mjs';

const EDITS = 31;
const PAUSE_MS = 500;
const GIVE_UP_MS = 30_000;

async function addressOf(server) {
  let printed = '';
  for await (const chunk of server.stdout.iterator({ destroyOnReturn: false })) {
    const [address] = /http:\/\/\S+:\d+/.exec((printed += chunk)) ?? [];
    if (address) return address;
  }
  throw new Error(`vsite serve ended: ${printed}`);
}

async function untilServed(url, text) {
  const start = performance.now();
  while (!(await (await fetch(url)).text()).includes(text)) {
    if (performance.now() - start > GIVE_UP_MS) throw new Error(`${url} never showed "${text}"`);
    await sleep(2);
  }
  return performance.now() - start;
}

export async function serve({ dir }) {
  makeSites(dir, 4000);
  const newest = join(dir, 'vsite/content/posts/post-3999.md');
  const original = readFileSync(newest, 'utf8');
  const server = spawn(process.execPath, [CLI, 'serve', '--port', '0'], {
    cwd: join(dir, 'vsite'),
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exit = once(server, 'exit');
  try {
    const list = `${await addressOf(server)}/posts/`;
    server.stdout.resume();
    await untilServed(list, '<li>');
    const delays = [];
    for (let edit = 0; edit < EDITS; edit++) {
      await sleep(PAUSE_MS);
      writeFileSync(newest, original.replace(/title: .*/, `title: Edit ${edit} done`));
      delays.push(await untilServed(list, `Edit ${edit} done`));
    }
    console.log('\nvsite serve on 4,000 posts, from a save to the changed list page');
    console.log(
      `  median ${median(delays).toFixed(0)} ms, slowest ${Math.max(...delays).toFixed(0)} ms, of ${EDITS} edits`,
    );
  } finally {
    server.kill();
    await exit;
  }
}
