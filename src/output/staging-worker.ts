import { parentPort, workerData } from 'node:worker_threads';
import { type OutputFile, Stager, type StagingFolders } from './stager.js';

const stager = new Stager(workerData as StagingFolders);

// A batch is answered with null once it is staged. A null asks for the result.
parentPort?.on('message', (batch: OutputFile[] | null) => {
  if (batch !== null) stager.stage(batch);
  parentPort?.postMessage(batch === null ? stager.staged : null);
});
