// The steps that every Markdown body takes after its reader has converted the generator's own syntax.

import { rewriteUrls } from '../../base/html/urls.js';
import type { Replacement } from '../../base/spans.js';
import { findCandidates } from '../../content/markdown/calls/candidates.js';
import { spanOf } from '../../content/markdown/syntax-tree.js';
import { emojiNamed } from '../../content/markdown/transforms/emoji.js';
import type { Conversion, Dialect } from '../model.js';
import { convertAttributeLists } from './attribute-lists.js';
import { convertAbbreviations, convertDefinitionLists } from './definitions.js';
import { EMOJI_NAME } from './emoji.js';
import { continuationAt, GENERATED, prefixFurtherLines, withoutMarks } from './forms.js';
import { headingIdEdits } from './heading-ids.js';
import { convertHtmlBlocks } from './html-blocks.js';
import { Parsed } from './parsed.js';

export interface FinishOptions {
  readonly dialect: Dialect;
  readonly conversion: Conversion;
  /** The anchors that the site's pages link to. */
  readonly linkedAnchors: ReadonlySet<string>;
}

export function finishMarkdown(markdown: string, options: FinishOptions): string {
  const { dialect, conversion } = options;
  let parsed = new Parsed(markdown);
  if (dialect.isOlderThanCommonMark) parsed = convertHtmlBlocks(parsed.edit(spacedUrlEdits(parsed)));
  if (dialect.definitionLists) parsed = convertDefinitionLists(parsed);
  if (dialect.attributeLists) parsed = convertAttributeLists(parsed, dialect.attributeLists, conversion);
  if (dialect.abbreviations) parsed = convertAbbreviations(parsed);
  if (parsed.all('code').some(({ lang }) => lang === 'mermaid')) conversion.needs.mermaid ??= conversion.page;
  const finished = parsed.edit([
    ...linkEdits(parsed, conversion.rewriteLink),
    ...headingIdEdits(parsed, dialect, options.linkedAnchors),
    ...(dialect.emoji ? parsed.rewriteProse(EMOJI_NAME, ([, name]) => emojiNamed(name!)) : []),
    ...(dialect.fence ? fenceEdits(parsed, dialect.fence) : []),
    ...escapeEdits(parsed, conversion.needs.macros.names),
  ]);
  return withoutMarks(finished.text);
}

function spacedUrlEdits(parsed: Parsed): Replacement[] {
  return parsed.rewriteProse(/\]\(([^\s()<>"']+(?: [^\s()<>"']+)+)\)/g, ([, url]) =>
    /[./]/.test(url!) ? `](${url!.replaceAll(' ', '%20')})` : undefined,
  );
}

function linkEdits(parsed: Parsed, rewrite: (url: string) => string): Replacement[] {
  const inMarkdown = parsed.all('link', 'image', 'definition').flatMap((node) => {
    const rewritten = rewrite(node.url);
    if (rewritten === node.url) return [];
    const source = parsed.sourceOf(node);
    const textEnd =
      node.type === 'link' && node.children.length > 0 ? spanOf(node.children.at(-1)!).end - spanOf(node).start : 0;
    const destination = /\][(:]\s*(?:<([^>]*)>|((?:\\.|\([^\s()]*\)|[^\s()])+))/dg;
    destination.lastIndex = textEnd;
    const [, inBrackets, bare] = destination.exec(source)?.indices ?? [];
    const [from, to] = inBrackets ?? bare ?? [];
    const { start } = spanOf(node);
    return from === undefined ? [] : { start: start + from, end: start + to!, text: rewritten };
  });
  // Tag by tag, so that the other edits within an HTML block are made too.
  const inHtml = parsed.all('html').flatMap((node) =>
    [...parsed.sourceOf(node).matchAll(/<[a-z](?:"[^"]*"|'[^']*'|[^<>"'])*>/gi)].flatMap(({ 0: tag, index }) => {
      const start = spanOf(node).start + index;
      const text = /^<script/i.test(tag) || !parsed.isCode(start) ? rewriteUrls(tag, rewrite) : tag;
      return text === tag ? [] : { start, end: start + tag.length, text };
    }),
  );
  return [...inMarkdown, ...inHtml];
}

function fenceEdits(parsed: Parsed, rewrite: NonNullable<Dialect['fence']>): Replacement[] {
  return parsed.all('code').flatMap((node) => {
    const [, signs, written] = /^(`{3,}|~{3,})(.*)/.exec(parsed.sourceOf(node)) ?? [];
    if (signs === undefined) return [];
    const { start, end } = spanOf(node);
    const { info, code } = rewrite(written!.trim(), node.value);
    if (code !== node.value) {
      const text = prefixFurtherLines(`${signs}${info}\n${code}\n${signs}`, continuationAt(parsed.text, start));
      return { start, end, text };
    }
    return info === written!.trim() ? [] : { start, end: start + signs.length + written!.length, text: signs + info };
  });
}

/** The author's own `#end` or `${page.title}` was text, and must stay text. */
function escapeEdits(parsed: Parsed, macroNames: ReadonlySet<string>): Replacement[] {
  const { text } = parsed;
  const candidates = findCandidates(text, macroNames);
  const isGenerated = ({ start }: { start: number }): boolean => text[start - 1] === GENERATED;
  const generated = candidates.filter(isGenerated);
  return candidates.flatMap(({ kind, start }) => {
    const isInert = kind === 'escaped' || (kind === 'unknown' && text[start + 1] !== '@');
    if (isInert || parsed.isCode(start) || generated.some((own) => own.start <= start && start < own.end)) return [];
    // `[Top](#end)` is a link.
    if (kind === 'end' && !parsed.isProse(start)) return [];
    return { start, end: start, text: '\\' };
  });
}
