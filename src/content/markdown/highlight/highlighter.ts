import { BatchQueue } from '../../../base/batch-queue.js';
import type { WorkerPool } from '../../../base/worker-pool.js';
import type { CodePart, Document } from '../document.js';
import { HIGHLIGHT_TASK } from './highlight.js';

/** Less code than this is done before a thread could start. */
const CHARACTERS_PER_BATCH = 16_000;

/** The HTML of each code block, or the way to get it from its batch. */
const results = new WeakMap<CodePart, string | (() => void)>();

/** Gives the function that hands the code blocks of a document to the pool, whose threads highlight them ahead of time. */
export function highlightAhead(pool: WorkerPool | undefined): (document: Document) => void {
  const queue = new BatchQueue({
    task: HIGHLIGHT_TASK,
    settings: undefined,
    pool,
    maxItems: Infinity,
    maxSize: CHARACTERS_PER_BATCH,
    isLazy: true,
    onDone: (html, parts) => parts.forEach((part, index) => results.set(part, html[index]!)),
  });
  return ({ edits }) => {
    for (const edit of edits) {
      const part = 'parts' in edit ? edit.parts[0] : undefined;
      if (typeof part !== 'object' || part.type !== 'code' || part.language === undefined) continue;
      const batch = queue.add(part, part.plainHtml.length);
      results.set(part, () => queue.take(batch));
    }
  };
}

/** The blocks of a batch are from neighbouring pages, so the rest of the batch is about to be needed too. */
export function highlighted(part: CodePart): string {
  const known = results.get(part);
  if (typeof known === 'function') known();
  if (known !== undefined) return results.get(part) as string;
  return part.language === undefined ? part.plainHtml : HIGHLIGHT_TASK.run([part], undefined)[0]!;
}
