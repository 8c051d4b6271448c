import type { Diagnostic } from '../../src/base/diagnostics/diagnostic.js';
import { Fault } from '../../src/base/diagnostics/fault.js';
import { SourceText } from '../../src/base/diagnostics/source-text.js';
import { memoryLoader } from '../../src/vtl/index.js';
import { Runtime, type RuntimeOptions } from '../../src/vtl/runtime.js';

export const DIALECTS = ['1.7', '2'] as const;

interface Options extends RuntimeOptions {
  files?: Record<string, string>;
  escape?: boolean;
}

/** Renders `text` as the file main.vm, and collects the warnings. */
export function run(text: string, context = {}, { files = {}, escape, ...options }: Options = {}) {
  const warnings: Diagnostic[] = [];
  const template = new Runtime({ loader: memoryLoader(files), ...options }).compile(new SourceText('main.vm', text));
  return { output: template.render(context, { escape, report: (warning) => warnings.push(warning) }), warnings };
}

export const render = (...args: Parameters<typeof run>) => run(...args).output;

/** The Fault that `work` must throw. */
export function faultIn(work: () => unknown) {
  try {
    work();
  } catch (thrown) {
    if (thrown instanceof Fault) return thrown;
    throw thrown;
  }
  throw new Error('nothing was thrown');
}

export const failure = (...args: Parameters<typeof run>) => faultIn(() => run(...args)).diagnostic;
