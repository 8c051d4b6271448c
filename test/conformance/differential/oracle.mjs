import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

/** Apache Velocity 1.7 in a process of its own, which answers one case after another. */
export class Oracle {
  #process = spawn('sh', [fileURLToPath(new URL('../oracle/oracle', import.meta.url))], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  #lines = createInterface({ input: this.#process.stdout })[Symbol.asyncIterator]();

  /** Gives `{ expected }` or `{ error }`. */
  async outcomeOf(testCase) {
    this.#process.stdin.write(`${JSON.stringify(testCase)}\n`);
    const { value, done } = await this.#lines.next();
    if (done) throw new Error(`the oracle stopped at ${JSON.stringify(testCase.template)}`);
    const { expected, error } = JSON.parse(value);
    return error === undefined ? { expected } : { error };
  }

  close() {
    this.#process.stdin.end();
  }
}
