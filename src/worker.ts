// What each thread of a WorkerPool runs.
import { type MessagePort, workerData } from 'node:worker_threads';
import { loadReadTask } from './build/read-task.js';
import { SCAN_TASK } from './check/links/scan-html.js';
import { HIGHLIGHT_TASK } from './markdown/highlight/highlight.js';
import { STAGE_TASK } from './output/stager.js';
import { claim, type JobMessage, type Reply, type Task } from './util/worker-pool.js';

const tasks: readonly Task<never, unknown, never>[] = [await loadReadTask(), HIGHLIGHT_TASK, STAGE_TASK, SCAN_TASK];
const port = workerData as MessagePort;

port.on('message', ({ id, task, input, flag }: JobMessage) => {
  if (!claim(flag)) return;
  const output = tasks.find(({ name }) => name === task)!.run(...(input as [never[], never]));
  port.postMessage({ id, output } satisfies Reply);
});
