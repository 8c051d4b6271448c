import {
  type ClientCapabilities,
  type CompletionContext,
  type CompletionItem,
  type CompletionList,
  CompletionTriggerKind,
  InsertTextFormat,
} from 'vscode-languageserver/node';
import { groupBy } from '../../../base/collections.js';
import { memoize } from '../../../base/lazy.js';
import { listAt, type Tag, tokenAt } from '../syntax/tokens.js';
import type { Choice, Choices } from './completions/choices.js';
import { inFrontMatter } from './completions/front-matter.js';
import { labels, members, tags, variables } from './completions/names.js';
import { inString, inUrl } from './completions/paths.js';
import type { SiteFile } from './site-file.js';

/** A longer list is narrowed by what has been typed, and the editor asks again as more is. */
const MAX_ITEMS = 200;

export function complete(
  file: SiteFile,
  offset: number,
  context: CompletionContext | undefined,
  capabilities: ClientCapabilities,
): CompletionList {
  const found = file.format && choicesAt(file, offset, context?.triggerKind === CompletionTriggerKind.TriggerCharacter);
  if (!found) return { isIncomplete: false, items: [] };
  const isIncomplete = found.choices.length > MAX_ITEMS;
  const choices = isIncomplete
    ? narrowed(found.choices, file.textOf({ start: found.start, end: offset }))
    : found.choices;
  const takesSnippets = capabilities.textDocument?.completion?.completionItem?.snippetSupport;
  const rangeFrom = memoize((start: number) => file.buffers.rangeOf(file.placeOf({ start, end: found.end })));
  const items = choices.map((choice, index): CompletionItem => {
    const { label, kind, detail, documentation, text = label, snippet, start = found.start } = choice;
    const isSnippet = takesSnippets && snippet !== undefined;
    return {
      label,
      kind,
      detail,
      documentation,
      sortText: String(index).padStart(4, '0'),
      filterText: file.textOf({ start, end: found.start }) + (choice.filterText ?? label),
      textEdit: { range: rangeFrom(start), newText: isSnippet ? snippet : text },
      insertTextFormat: isSnippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
    };
  });
  return { isIncomplete, items };
}

function choicesAt(file: SiteFile, offset: number, isAutomatic: boolean): Choices | undefined {
  if (offset < file.bodyOffset) return inFrontMatter(file, offset);
  const syntax = file.syntax(offset);
  const found = tokenAt(syntax, offset);
  const token = found && found.start <= offset ? found : undefined;
  const url = token?.kind === 'variable' || token?.kind === 'member' || token?.within ? undefined : file.urlAt(offset);
  if (url) return inUrl(url, offset, file);
  if (token?.kind === 'variable') return variables(token, file);
  if (token?.kind === 'member') return members(token, file);
  if (token?.kind === 'string') return inString(token, offset, file);
  if (token?.kind === 'tag') return isAutomatic && isOtherHash(token, file) ? undefined : tags(token, file);
  const list = listAt(syntax, offset);
  return list && file.format === 'markdown' ? labels(list, token ?? { start: offset, end: offset }, file) : undefined;
}

/** Whether a `#` that has just been typed more likely starts a heading, a fragment or a character reference. */
function isOtherHash({ name, sign, isBlockCall }: Tag, { format, source }: SiteFile): boolean {
  if (name !== '' || isBlockCall) return false;
  return format === 'markdown'
    ? source.position(sign).column === 1
    : /(?:href=["']|[&/])$/.test(source.text.slice(0, sign).slice(-6));
}

/** The choices that start with the typed text, then those that hold it, then those that hold its characters in order. */
function narrowed(choices: readonly Choice[], typed: string): Choice[] {
  const wanted = typed.toLowerCase();
  const rankOf = ({ label, filterText = label }: Choice): number => {
    const text = filterText.toLowerCase();
    if (text.includes(wanted)) return text.startsWith(wanted) ? 0 : 1;
    let from = 0;
    return [...wanted].every((character) => (from = text.indexOf(character, from) + 1) > 0) ? 2 : -1;
  };
  const byRank = groupBy(choices, rankOf);
  return [0, 1, 2].flatMap((rank) => byRank.get(rank) ?? []).slice(0, MAX_ITEMS);
}
