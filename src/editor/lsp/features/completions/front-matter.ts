import { CompletionItemKind } from 'vscode-languageserver/node';
import { countOf } from '../../../../base/diagnostics/format.js';
import { knownName } from '../../../../content/page-fields.js';
import { BUILT_IN_LAYOUTS } from '../../../../render/context/types.js';
import { NO_LAYOUT } from '../../../../render/layouts.js';
import { fieldAt } from '../../syntax/front-matter.js';
import type { SiteFile } from '../site-file.js';
import type { Choice, Choices } from './choices.js';

/** What YAML reads as the same text without quotes, also within `[…]`. */
const PLAIN_YAML = /^[\p{L}\p{N}][^:#,[\]{}"']*$/u;

/** Completes keys, layouts and terms. */
export function inFrontMatter(file: SiteFile, offset: number): Choices | undefined {
  const field = fieldAt(file.source, offset);
  if (!field) return undefined;
  const { start, end, key, isQuoted, isYaml } = field;
  if (key === undefined) return { start, end, choices: keys(file) };
  const name = knownName(key, file.ctx.config) ?? '';
  const values = name === 'layout' ? layouts(file) : file.ctx.config.taxonomies.includes(name) ? terms(name, file) : [];
  const space = isYaml && file.source.text[start - 1] === ':' ? ' ' : '';
  const written = (choice: Choice): Choice => {
    const needsQuotes = !isQuoted && !(isYaml && PLAIN_YAML.test(choice.label));
    return { ...choice, text: space + (needsQuotes ? JSON.stringify(choice.label) : choice.label) };
  };
  return { start, end, choices: values.map(written) };
}

/** The keys that vsite acts on, then those that other pages have. */
function keys({ page, ctx, analysis }: SiteFile): Choice[] {
  const { fields, meta } = page!.entry!.source;
  const known = [...Object.keys(fields), ...ctx.config.taxonomies].filter((key) => knownName(key, ctx.config));
  return [...new Set([...known, ...analysis.templates.values.pages.frontMatterKeys()])]
    .sort((a, b) => Number(Object.hasOwn(meta, a)) - Number(Object.hasOwn(meta, b)))
    .map((label) => ({ label, kind: CompletionItemKind.Property }));
}

function layouts({ ctx }: SiteFile): Choice[] {
  const names = [...ctx.theme.layouts].filter((name) => !BUILT_IN_LAYOUTS.has(name) && !name.includes('.')).sort();
  return [...names, NO_LAYOUT].map((label) => ({ label, kind: CompletionItemKind.File }));
}

/** As the other pages in this language spell them, the most used first. */
function terms(taxonomy: string, { analysis, page }: SiteFile): Choice[] {
  const counts = new Map<string, number>();
  for (const other of analysis.pages) {
    if (other === page || other.language !== page!.language) continue;
    for (const term of other.entry?.source.fields.terms[taxonomy] ?? []) counts.set(term, (counts.get(term) ?? 0) + 1);
  }
  return [...counts]
    .sort(([, a], [, b]) => b - a)
    .map(([label, count]) => ({ label, kind: CompletionItemKind.EnumMember, detail: countOf(count, 'page') }));
}
