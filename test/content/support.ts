import { join } from 'node:path';
import { readDataFile } from '../../src/content/data.js';
import { parsePage } from '../../src/content/page-source.js';
import type { Diagnostic, Report } from '../../src/base/diagnostics/diagnostic.js';
import { attempt } from '../../src/base/diagnostics/fault.js';
import { SourceText } from '../../src/base/diagnostics/source-text.js';
import { tempFolder } from '../support/temp-folder.js';

export const OPTIONS = { timeZone: 'UTC', language: 'en', taxonomies: ['tags', 'categories'] };

/** The result of `work`, and what it reported or threw, in `said` as `severity line:column message hint`, and in `kinds` by its code. */
export function outcome<Result>(work: (report: Report) => Result) {
  const diagnostics: Diagnostic[] = [];
  const report: Report = (diagnostic) => diagnostics.push(diagnostic);
  const value = attempt(report, () => work(report))!;
  const said = diagnostics.map(({ severity, line, column, message, hint }) =>
    [severity, line && `${line}:${column}`, message, hint].filter(Boolean).join(' '),
  );
  const kinds = diagnostics.map(({ code, line, column, isSuspicion }) =>
    [code, line && `${line}:${column}`, isSuspicion && 'suspicion'].filter(Boolean).join(' '),
  );
  return { value, diagnostics, said, kinds };
}

export function page(text: string, path = '/site/content/a.md') {
  const { value, said, kinds } = outcome((report) => parsePage(new SourceText(path, text), OPTIONS, report));
  return { ...value, body: text.slice(value?.bodyOffset), said, kinds };
}

export function yamlPage(frontMatter: string) {
  return page(`---\n${frontMatter}\n---\nBody`);
}

export function data(name: string, contents: string | Uint8Array) {
  const path = join(tempFolder({ [name]: contents }), name);
  const { value, said, kinds } = outcome((report) => readDataFile(path, OPTIONS, report));
  return { value: value as Record<string, unknown>, json: JSON.stringify(value), said, kinds };
}
