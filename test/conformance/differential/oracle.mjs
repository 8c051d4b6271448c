import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

/** Apache Velocity in a process of its own, which answers one case after another. */
export class Oracle {
  #process;
  #lines;

  /** `command` is a line for the shell. Without it, this is Velocity 1.7 from ../oracle/. */
  constructor(command) {
    const args =
      command === undefined ? [fileURLToPath(new URL('../oracle/oracle', import.meta.url))] : ['-c', command];
    this.#process = spawn('sh', args, { stdio: ['pipe', 'pipe', 'inherit'] });
    // A command that has ended is reported when it fails to answer.
    this.#process.stdin.on('error', () => undefined);
    this.#lines = createInterface({ input: this.#process.stdout })[Symbol.asyncIterator]();
  }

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
