import { findFrontMatter } from '../content/front-matter-block.js';
import { readText } from '../content/text.js';
import type { Report } from '../diagnostics/diagnostic.js';
import { attempt } from '../diagnostics/fault.js';
import { type PageHtml, pageHtml, type PlainPageHtml, type SyntaxOptions, toPlain } from '../markdown/page-html.js';
import { loadNative, needsRemark } from '../markdown/parsers/native.js';
import type { Parser } from '../markdown/parsers/parser.js';
import type { Task, TaskName } from '../util/worker-pool.js';

export interface ReadRequest {
  /** Of Markdown files. */
  readonly paths: readonly string[];
  readonly syntax: SyntaxOptions;
}

/** What a thread has made of a page's file. */
export interface ReadPage {
  readonly text: string;
  readonly html: PlainPageHtml;
}

/** A page is undefined where it has an error or a warning, or needs remark. The main thread then reads it as usual. */
export const READ_TASK: TaskName<ReadRequest, (ReadPage | undefined)[]> = { name: 'read' };

export async function loadReadTask(): Promise<Task<ReadRequest, (ReadPage | undefined)[]>> {
  const native = await loadNative();
  const parser = native && { render: native.toHtml, renderPlain: native.toHtml };
  return { ...READ_TASK, run: ({ paths, syntax }) => paths.map((path) => parser && readPage(path, parser, syntax)) };
}

function readPage(path: string, parser: Parser, syntax: SyntaxOptions): ReadPage | undefined {
  let isClean = true;
  const report: Report = () => void (isClean = false);
  const page = attempt(report, () => {
    const source = readText(path);
    if (needsRemark(source.text)) return undefined;
    const bodyOffset = findFrontMatter(source, report)?.bodyOffset ?? 0;
    return { text: source.text, html: toPlain(pageHtml(source, bodyOffset, parser, syntax, report) as PageHtml) };
  });
  return isClean ? page : undefined;
}
