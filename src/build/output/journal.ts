import { cpSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { errorCode, fileFault } from '../../base/file-errors.js';

/** On Windows, a virus scanner or an indexer holds a new file open for a moment. */
const RENAME_RETRIES = process.platform === 'win32' ? 20 : 0;
const RETRY_MS = 50;
const EXACT_COPY = {
  recursive: true,
  verbatimSymlinks: true,
  preserveTimestamps: true,
  force: false,
  errorOnExist: true,
};

/** Makes changes to the output in a way that can be undone. Paths are relative to the output folder. */
export class Journal {
  readonly #outDir: string;
  readonly #workDir: string;
  readonly #undoSteps: (() => void)[] = [];

  constructor(outDir: string, workDir: string) {
    this.#outDir = outDir;
    this.#workDir = workDir;
  }

  moveIn(from: string, path: string): void {
    this.#move(path, from, this.#absolute(path));
  }

  /** `to` is absolute. If it is on another disk, the entry leaves the output only when its copy there is whole. */
  moveOut(path: string, to: string): void {
    const from = this.#absolute(path);
    try {
      mkdirSync(dirname(to), { recursive: true });
      if (renameOrCopy(from, to) === 'renamed') return void this.#undoSteps.push(() => rename(to, from));
    } catch (thrown) {
      throw fileFault(thrown, from, `move this to ${to}`);
    }
    this.discard(path);
  }

  /** The entry goes to the work folder, and is deleted with it. */
  discard(path: string): void {
    this.#move(path, this.#absolute(path), this.#scratchFile('old'));
  }

  /** `folder` is absolute. An undo deletes it only after all that was moved into it is back in the output. */
  deleteOnUndo(folder: string): void {
    this.#undoSteps.push(() => rmSync(folder, { recursive: true }));
  }

  /** At every moment the file holds either text in full, even if the process is killed. */
  replaceText(path: string, oldText: string | undefined, newText: string): void {
    const [oldCopy, newCopy] = [this.#scratchFile('old'), this.#scratchFile('text')];
    const file = this.#absolute(path);
    this.#change(path, () => {
      if (oldText !== undefined) writeFileSync(oldCopy, oldText);
      writeFileSync(newCopy, newText);
      rename(newCopy, file);
    });
    this.#undoSteps.push(() => (oldText === undefined ? rename(file, newCopy) : rename(oldCopy, file)));
  }

  /** Stops at a step that fails. The output is then as a killed build leaves it, which the next build repairs. */
  undo(): boolean {
    try {
      for (const step of this.#undoSteps.toReversed()) step();
      return true;
    } catch {
      return false;
    }
  }

  #move(path: string, from: string, to: string): void {
    this.#change(path, () => rename(from, to));
    this.#undoSteps.push(() => rename(to, from));
  }

  #change(path: string, action: () => void): void {
    try {
      action();
    } catch (thrown) {
      throw fileFault(thrown, join(this.#outDir, path), 'change this part of the output');
    }
  }

  #absolute(path: string): string {
    return `${this.#outDir}/${path}`;
  }

  #scratchFile(kind: string): string {
    return `${this.#workDir}/${kind}-${this.#undoSteps.length}`;
  }
}

function renameOrCopy(from: string, to: string): 'renamed' | 'copied' {
  try {
    rename(from, to);
    return 'renamed';
  } catch (thrown) {
    if (errorCode(thrown) !== 'EXDEV') throw thrown;
    cpSync(from, to, EXACT_COPY);
    return 'copied';
  }
}

function rename(from: string, to: string, retries = RENAME_RETRIES): void {
  try {
    renameSync(from, to);
  } catch (thrown) {
    const isBusy = ['EPERM', 'EACCES', 'EBUSY'].includes(errorCode(thrown) ?? '');
    if (!isBusy || retries === 0) throw thrown;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    rename(from, to, retries - 1);
  }
}
