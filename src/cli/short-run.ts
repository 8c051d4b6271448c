// What `vsite build` and `vsite check` do to their own process, since it ends soon. The functions of the API leave it alone.
import { opendirSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { PAGES_PER_THREAD, WorkerPool } from '../base/worker-pool.js';

/** By Node's major version, because V8 complains of a flag that it does not know. They make the optimising compiler do less. */
const FLAGS: Readonly<Record<string, string>> = {
  20: '--max-inlined-bytecode-size-cumulative=200 --interrupt-budget=300000',
  22: '--invocation-count-for-turbofan=40000',
  24: '--invocation-count-for-turbofan=40000',
};
const MAX_ENTRIES_COUNTED = 2000;

/** Loads a command's code. For a site that looks large, a thread starts meanwhile, which takes about as long. */
export async function loadForShortRun<Command>(
  dir: string,
  load: () => Promise<Command>,
): Promise<Command & { pool: WorkerPool }> {
  const pool = new WorkerPool();
  if (hasManyPages(join(dir, 'content'))) pool.grow(1);
  const command = await load();
  // This comes last, because V8 refuses the code that was compiled ahead of time, Node's own too, once a flag has changed.
  const flags = FLAGS[process.versions.node.split('.')[0]!];
  if (flags !== undefined) setFlagsFromString(flags);
  return { ...command, pool };
}

/** Only a guess, from the usual folder. The loader starts the threads that a site needs in any case. */
function hasManyPages(content: string): boolean {
  const folders = [content];
  let [entries, pages] = [0, 0];
  const isDecided = (): boolean => pages >= PAGES_PER_THREAD || entries >= MAX_ENTRIES_COUNTED;
  try {
    for (let path = folders.pop(); path !== undefined && !isDecided(); path = folders.pop()) {
      const folder = opendirSync(path);
      for (let entry = folder.readSync(); entry && !isDecided(); entry = folder.readSync(), entries++) {
        if (entry.isDirectory()) folders.push(join(path, entry.name));
        else if (entry.name.endsWith('.md')) pages++;
      }
      folder.closeSync();
    }
  } catch {
    // The loader reports a folder that cannot be read.
  }
  return pages >= PAGES_PER_THREAD;
}
