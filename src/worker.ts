// What each thread of a WorkerPool runs.
import { type MessagePort, workerData } from 'node:worker_threads';
import { claim, type JobMessage, type Reply, type Task } from './base/worker-pool.js';
import { STAGE_TASK } from './build/output/staging-writer.js';
import { loadReadTask } from './build/read-task.js';
import { SCAN_TASK } from './check/links/scan-html.js';
import { HIGHLIGHT_TASK } from './content/markdown/highlight/highlight.js';

const tasks: readonly Task<never, unknown, never>[] = [await loadReadTask(), HIGHLIGHT_TASK, STAGE_TASK, SCAN_TASK];
const port = workerData as MessagePort;

port.on('message', ({ id, task, input, flag }: JobMessage) => {
  if (!claim(flag)) return;
  const output = tasks.find(({ name }) => name === task)!.run(...(input as [never[], never]));
  port.postMessage({ id, output } satisfies Reply);
});
