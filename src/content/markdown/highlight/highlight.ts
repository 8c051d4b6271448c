import type { TokenStream } from 'prismjs';
import { decodeEntities } from '../../../base/html/text.js';
import type { Task } from '../../../base/worker-pool.js';
import type { CodePart } from '../document.js';
import { languageNamed } from './grammars.js';

/** Longer code stays plain: some grammars take quadratic time, and the page would be ten times the size. */
const MAX_LENGTH = 100_000;
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

export const HIGHLIGHT_TASK: Task<CodePart, string[]> = {
  name: 'highlight',
  run: (parts) => parts.map(({ plainHtml, language }) => highlight(decodeEntities(plainHtml), language!) ?? plainHtml),
};

/** Code as HTML with Prism's `token …` classes, or undefined if the language is unknown. */
export function highlight(code: string, name: string): string | undefined {
  const language = code.length > MAX_LENGTH ? undefined : languageNamed(name);
  if (language === undefined) return undefined;
  const { id, prism, grammar } = language;
  // Template languages such as PHP and JSX do part of their work in these hooks.
  const job = { code, grammar, language: id, tokens: [] as TokenStream };
  prism.hooks.run('before-tokenize', job);
  job.tokens = prism.tokenize(job.code, job.grammar);
  prism.hooks.run('after-tokenize', job);
  return toHtml(job.tokens);
}

/** Prism's own writer is slower, and turns no-break spaces into spaces. */
function toHtml(stream: TokenStream): string {
  if (typeof stream === 'string') {
    return /[&<>]/.test(stream) ? stream.replace(/[&<>]/g, (special) => ENTITIES[special]!) : stream;
  }
  if (Array.isArray(stream)) return stream.map(toHtml).join('');
  const { type, alias, content } = stream;
  const aliases = Array.isArray(alias) ? alias.join(' ') : alias;
  return `<span class="token ${aliases ? `${type} ${aliases}` : type}">${toHtml(content)}</span>`;
}
