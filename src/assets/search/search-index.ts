import { Fault } from '../../base/diagnostics/fault.js';
import { brokenPackage, importOptional } from '../../config/optional-package.js';

type Pagefind = typeof import('pagefind');
type Pages = Iterable<SearchPage> | AsyncIterable<SearchPage>;

export interface SearchPage {
  /** Without the base path, which the browser adds: `/posts/a/`. */
  readonly url: string;
  readonly html: string;
}

export interface SearchFile {
  /** Within the output folder: `pagefind/pagefind.js`. */
  readonly path: string;
  readonly content: Uint8Array;
}

const PROBE_MS = 1000;

/** Pagefind keeps one process for all its indexes, and closing it ends them all. So calls run one after another. */
let lastTurn: Promise<unknown> = Promise.resolve();

/** The same pages in the same order give the same bytes. */
export async function buildSearchIndex(pages: Pages, { root }: { root: string }): Promise<SearchFile[]> {
  const pagefind = await importOptional<Pagefind>('pagefind', 'search: true', root);
  const turn = lastTurn.then(() => whileRunning(pagefind, () => indexPages(pagefind, pages, root)));
  lastTurn = turn.then(
    () => undefined,
    () => undefined,
  );
  return turn;
}

async function whileRunning<Result>(pagefind: Pagefind, work: () => Promise<Result>): Promise<Result> {
  // If its process dies, Pagefind leaves requests unanswered until it fails to send another.
  const probe = setInterval(() => pagefind.createIndex().catch(() => undefined), PROBE_MS);
  try {
    return await work();
  } finally {
    clearInterval(probe);
    await pagefind.close();
  }
}

async function indexPages(pagefind: Pagefind, pages: Pages, root: string): Promise<SearchFile[]> {
  const ask = async <Answer extends { errors: string[] }>(request: Promise<Answer>, doing: string): Promise<Answer> => {
    const answer = await request.catch((thrown: unknown) => Promise.reject(brokenPackage('pagefind', root, thrown)));
    if (answer.errors.length > 0)
      throw new Fault('search-failed', `Pagefind cannot ${doing}: ${answer.errors.join('; ')}`);
    return answer;
  };
  const { index } = await ask(pagefind.createIndex(), 'start');
  if (index === undefined) throw brokenPackage('pagefind', root, 'it made no index');
  for await (const { url, html } of pages)
    await ask(index.addHTMLFile({ url, content: indexable(html) }), `index ${url}`);
  const { files } = await ask(index.getFiles(), 'build the search index');
  return files
    .map(({ path, content }) => ({ path: `pagefind/${path.replaceAll('\\', '/')}`, content }))
    .sort((a, b) => (a.path < b.path ? -1 : 1));
}

/** Pagefind refuses half a surrogate pair, and silently skips a page without `<html>`, a tag that is optional. */
function indexable(html: string): string {
  const text = html.replace(/\p{Surrogate}/gu, '\uFFFD');
  return /<html[\s>]/i.test(text) ? text : `<html>${text}</html>`;
}
