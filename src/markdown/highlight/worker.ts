import { type MessagePort, workerData } from 'node:worker_threads';
import { highlight } from './highlight.js';

export type Request = readonly (readonly [code: string, language: string])[];
export type Reply = readonly (string | undefined)[];

const port = workerData as MessagePort;
port.on('message', (blocks: Request) => {
  port.postMessage(blocks.map(([code, language]) => highlight(code, language)) satisfies Reply);
});
