// Writes a site with a compiled writer, which alone can start its worker thread. The job comes as JSON on stdin.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

const { writerUrl, outDir, replacedDir, site, killAtChange, abort, uid } = JSON.parse(fs.readFileSync(0, 'utf8'));

let changes = 0;
for (const name of ['mkdirSync', 'writeFileSync', 'renameSync', 'rmSync']) {
  const real = fs[name];
  fs[name] = (...args) => {
    if (changes++ === killAtChange) process.kill(process.pid, 'SIGKILL');
    return real(...args);
  };
}
syncBuiltinESMExports();

let threads = 0;
process.on('worker', () => threads++);

const { openOutput } = await import(writerUrl);
const { WorkerPool } = await import(new URL('../../base/worker-pool.js', writerUrl));
const pool = new WorkerPool();
if (uid !== undefined) process.setuid(uid);
if (Object.keys(site).length >= 500) pool.grow(1);
try {
  const writer = await openOutput(outDir, () => {}, pool);
  for (const [path, content] of Object.entries(site)) writer.add(path, content);
  const counts = await (abort ? writer.abort() : writer.commit({ replacedDir }));
  console.log(JSON.stringify({ counts, threads, peakMegabytes: process.resourceUsage().maxRSS / 1024 }));
} catch (thrown) {
  if (thrown.name !== 'Fault') throw thrown;
  console.log(JSON.stringify({ fault: thrown.diagnostic }));
}
