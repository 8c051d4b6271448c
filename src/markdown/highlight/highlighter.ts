import { MessageChannel, type MessagePort, receiveMessageOnPort, type Worker } from 'node:worker_threads';
import { startWorker } from '../../util/start-worker.js';
import { highlight } from './highlight.js';
import type { Reply, Request } from './worker.js';

/** Less code than this is done before a thread could start. */
const CHARACTERS_PER_BATCH = 16_000;

interface CodeBlock {
  readonly code: string;
  readonly language: string;
  result?: { readonly html: string | undefined };
}

interface Helper {
  readonly worker: Worker;
  readonly port: MessagePort;
  /** The batches that it has been sent, in order. */
  readonly sent: CodeBlock[][];
}

/**
 * Highlights a block when its HTML is first wanted. While pages are still being read, a second thread works ahead.
 * Nothing ever waits for that thread, so it may be slow, fail or be missing, and the result is the same.
 */
export class Highlighter {
  #batch: CodeBlock[] = [];
  #batchLength = 0;
  #helper: Helper | undefined;

  /** The function gives undefined where the code stays plain. */
  add(code: string, language: string): () => string | undefined {
    const block: CodeBlock = { code, language };
    this.#batch.push(block);
    this.#batchLength += code.length;
    if (this.#batchLength >= CHARACTERS_PER_BATCH) this.#send(this.#takeBatch());
    return () => {
      this.#collect();
      return (block.result ??= { html: highlight(code, language) }).html;
    };
  }

  #takeBatch(): CodeBlock[] {
    this.#batchLength = 0;
    return this.#batch.splice(0);
  }

  #send(batch: CodeBlock[]): void {
    this.#helper ??= startHelper();
    this.#helper?.sent.push(batch);
    this.#helper?.port.postMessage(batch.map(({ code, language }) => [code, language] as const) satisfies Request);
  }

  /** Stops the worker once rendering has begun, because the other core is then needed for writing files. */
  #collect(): void {
    this.#takeBatch();
    if (!this.#helper) return;
    const { worker, port, sent } = this.#helper;
    this.#helper = undefined;
    for (const batch of sent) {
      const reply = receiveMessageOnPort(port)?.message as Reply | undefined;
      if (!reply) break;
      batch.forEach((block, index) => (block.result = { html: reply[index] }));
    }
    void worker.terminate();
  }
}

function startHelper(): Helper | undefined {
  const { port1: port, port2 } = new MessageChannel();
  const worker = startWorker('markdown/highlight/worker.js', { workerData: port2, transferList: [port2] });
  worker?.on('error', () => undefined).unref();
  return worker && { worker, port, sent: [] };
}
