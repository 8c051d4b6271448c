import { setFlagsFromString } from 'node:v8';

/**
 * By Node's major version, because V8 complains of a flag that it does not know. Each was measured with the benchmarks.
 * They put off the optimising compiler, and in Node 20 keep the young heap small enough for the CPU's cache.
 */
const FLAGS: Readonly<Record<string, string>> = {
  20: '--interrupt-budget=1000000 --semi-space-growth-factor=1',
  22: '--invocation-count-for-turbofan=40000',
};

/** V8's defaults suit a server. In a build, it spends a fifth of the time on optimising code that is about to end. */
export function tuneForShortRun(): void {
  const flags = FLAGS[process.versions.node.split('.')[0]!];
  if (flags !== undefined) setFlagsFromString(flags);
}
