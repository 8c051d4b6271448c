import type { Report } from '../base/diagnostics/diagnostic.js';
import { attempt } from '../base/diagnostics/fault.js';
import { readText } from '../base/text-files.js';
import type { Task } from '../base/worker-pool.js';
import { bodyOffsetOf } from '../content/front-matter-block.js';
import { type PageHtml, pageHtml, type SyntaxOptions } from '../content/markdown/convert.js';
import { loadNative, needsRemark } from '../content/markdown/parsers/native.js';
import type { Parser } from '../content/markdown/parsers/parser.js';

/** What a thread has made of a page's file. */
export interface ReadPage {
  readonly text: string;
  readonly html: PageHtml;
}

/** Reads Markdown files by path. A page is undefined where it has a fault or needs remark, and is then read as usual. */
export async function loadReadTask(): Promise<Task<string, (ReadPage | undefined)[], SyntaxOptions>> {
  const parser = await loadNative();
  return { name: 'read', run: (paths, syntax) => paths.map((path) => parser && readPage(path, parser, syntax)) };
}

function readPage(path: string, parser: Parser, syntax: SyntaxOptions): ReadPage | undefined {
  let isClean = true;
  const report: Report = () => void (isClean = false);
  const page = attempt(report, () => {
    const source = readText(path);
    if (needsRemark(source.text)) return undefined;
    const bodyOffset = bodyOffsetOf(source, report);
    return { text: source.text, html: pageHtml(source, bodyOffset, parser, syntax, report) as PageHtml };
  });
  return isClean ? page : undefined;
}
