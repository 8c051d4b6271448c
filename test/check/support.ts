import { relative } from 'node:path';
import { expect } from 'vitest';
import { check, type CheckOptions } from '../../src/index.js';
import { site } from '../support/site.js';
import type { Files } from '../support/temp-folder.js';

/** Checks a site on the bare theme. Each finding is "file:line:column message | hint". */
export async function findings(files: Files, options: CheckOptions = {}) {
  const { dir } = site(files);
  const { ok, diagnostics } = await check({ dir, ...options });
  expect(ok).toBe(diagnostics.length === 0);
  return diagnostics.map(({ file, line, column, message, hint }) => {
    const place = [relative(dir, file!).replaceAll('\\', '/'), line, column].filter(Boolean).join(':');
    return `${place} ${message} | ${hint}`;
  });
}

/** Expects one finding for each pattern, in order, and no other. */
export async function expectFindings(files: Files, ...patterns: RegExp[]) {
  expect(await findings(files)).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
}
