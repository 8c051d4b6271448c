import { lstatSync, mkdirSync, readdirSync, readFileSync, renameSync, rmdirSync, rmSync, utimesSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname, join, toNamespacedPath } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Fault } from '../../base/diagnostics/fault.js';
import { errorCode, fileFault } from '../../base/file-errors.js';

/** `.vsite-work-<process id>-<random>-<host>` */
const NAME = /^\.vsite-work-(\d+)-[a-z\d]+-(\w*)$/;
const HOST = hostname().replace(/\W/g, '').slice(0, 32);
const HEARTBEAT_MS = 1000;
/** For when the process id tells nothing: it ran on another machine, or its id has gone to another process. */
const ABANDONED_AFTER_MS = 30_000;

/**
 * A build's private folder within the output, where renames cannot cross a file system. It is also the lock: a build
 * goes on only if, after making its own, it sees no other that is in use.
 */
export class WorkFolder {
  readonly path: string;
  readonly #outDir: string;
  /** The outermost folder that had to be made on the way to this one. */
  #firstMade: string | undefined;
  #lastBeat = Date.now();
  #timer: NodeJS.Timeout | undefined;

  private constructor(outDir: string) {
    this.#outDir = outDir;
    this.path = join(outDir, `.vsite-work-${process.pid}-${Math.random().toString(36).slice(2, 10)}-${HOST}`);
  }

  /** Waits for any other build into `outDir`, and clears up after killed ones. */
  static async claim(outDir: string): Promise<WorkFolder> {
    const work = new WorkFolder(outDir);
    try {
      // The delay is random, so that two builds that each waited for the other do not retry together.
      while (!work.#tryClaim()) await sleep(20 + Math.random() * 80);
    } catch (thrown) {
      work.release();
      throw thrown instanceof Fault ? thrown : fileFault(thrown, outDir, 'write to the output folder');
    }
    work.#timer = setInterval(() => work.showLife(), HEARTBEAT_MS).unref();
    return work;
  }

  /** Call this during long synchronous work, when the timer cannot fire. */
  showLife(): void {
    const now = Date.now();
    if (Math.abs(now - this.#lastBeat) < HEARTBEAT_MS) return;
    this.#lastBeat = now;
    succeeds(() => utimesSync(this.path, now / 1000, now / 1000));
  }

  assertHeld(): void {
    if (succeeds(() => lstatSync(this.path))) return;
    throw new Fault(
      'output-conflict',
      'The output folder was emptied, or taken over by another build, while this build ran.',
      {
        at: this.#outDir,
        hint: 'Build again.',
      },
    );
  }

  /** The folder holds the pages that the site no longer has, so a build that cannot remove it must not succeed. */
  remove(): void {
    try {
      rmSync(this.path, { recursive: true, force: true, maxRetries: 3 });
    } catch (thrown) {
      throw notRemoved(thrown, this.path);
    }
  }

  /** Removes the folder, and the folders made for it if they are empty. What cannot be removed is left to the next build. */
  release(): void {
    clearInterval(this.#timer);
    succeeds(() => this.remove());
    const outermost = toNamespacedPath(this.#firstMade ?? this.path);
    for (let folder = this.#outDir; toNamespacedPath(folder).startsWith(outermost); folder = dirname(folder)) {
      if (!succeeds(() => rmdirSync(folder))) return;
    }
  }

  #tryClaim(): boolean {
    const made = mkdirSync(this.path, { recursive: true });
    this.#firstMade ??= made;
    const others = readdirSync(this.#outDir).filter((name) => NAME.test(name) && !this.path.endsWith(name));
    if (others.some((name) => isInUse(this.#outDir, name))) {
      rmdirSync(this.path);
      return false;
    }
    for (const name of others) this.#takeOver(name);
    return true;
  }

  /** The other folder is renamed first, so that an owner who was only suspended finds all of it gone, never a part. */
  #takeOver(name: string): void {
    try {
      renameSync(join(this.#outDir, name), join(this.path, name));
    } catch (thrown) {
      if (errorCode(thrown) !== 'ENOENT') throw notRemoved(thrown, join(this.#outDir, name));
    }
    // This frees the disk for the build. Whatever stays is met again by `remove`.
    succeeds(() => rmSync(join(this.path, name), { recursive: true, force: true }));
  }
}

function notRemoved(thrown: unknown, path: string): Fault {
  return fileFault(thrown, path, 'remove this work folder, which must not be published');
}

function isInUse(outDir: string, name: string): boolean {
  const stats = lstatSync(join(outDir, name), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return false;
  const age = Date.now() - stats.mtimeMs;
  if (Math.abs(age) > ABANDONED_AFTER_MS) return false;
  const [, pid, host] = NAME.exec(name) ?? [];
  if (host !== HOST) return true;
  // In a container, every run may get the same process id.
  return Number(pid) === process.pid ? age < process.uptime() * 1000 : isRunning(Number(pid));
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0) && !isZombie(pid);
  } catch (thrown) {
    return errorCode(thrown) === 'EPERM';
  }
}

/** A killed process answers signals until its parent reaps it, which in a container may be never. */
function isZombie(pid: number): boolean {
  return process.platform === 'linux' && /^State:\s+Z/m.test(readFileSync(`/proc/${pid}/status`, 'latin1'));
}

function succeeds(action: () => unknown): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}
