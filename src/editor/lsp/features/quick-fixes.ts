import { basename, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  type ClientCapabilities,
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  RenameFile,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import type { Diagnostic } from '../../../base/diagnostics/diagnostic.js';
import { type Fix, placeFix } from '../../../base/diagnostics/fix.js';
import type { Place, SourceText } from '../../../base/diagnostics/source-text.js';
import type { Buffers } from '../site/buffers.js';
import type { Publisher } from '../site/publisher.js';

interface Services {
  readonly buffers: Buffers;
  readonly publisher: Publisher;
  readonly capabilities: ClientCapabilities;
}

/** One action for each diagnostic in the range that has a fix. */
export function quickFixes(
  { textDocument: { uri }, range, context }: CodeActionParams,
  source: SourceText,
  diagnostics: readonly Diagnostic[],
  { buffers, publisher, capabilities }: Services,
): CodeAction[] {
  if (context?.only && !context.only.some((kind) => kind === '' || kind === CodeActionKind.QuickFix)) return [];
  const [from, to] = [buffers.offsetOf(source, range.start), buffers.offsetOf(source, range.end)];
  // Some editors ask at the cursor, and name the diagnostics of its whole line.
  const named = new Set(context?.diagnostics?.map((shown) => buffers.offsetOf(source, shown.range.start)));

  function editFor(diagnostic: Diagnostic, fix: Fix, at: Place): WorkspaceEdit | undefined {
    if (diagnostic.line === undefined) {
      const canRename = capabilities.workspace?.workspaceEdit?.resourceOperations?.includes('rename');
      const rename = RenameFile.create(uri, pathToFileURL(join(dirname(source.path), fix.right)).href);
      return canRename && fix.wrong === basename(source.path) ? { documentChanges: [rename] } : undefined;
    }
    const { wrong, right, line, column } = publisher.isMoved(diagnostic) ? placeFix(fix, at) : fix;
    const start = line === undefined ? undefined : source.atLine(line, column).offset;
    // A config or a style sheet is read from the disk, and its buffer may have changed since.
    if (start === undefined || !source.text.startsWith(wrong, start)) return undefined;
    return { changes: { [uri]: [{ range: buffers.rangeOf(source.at(start, wrong.length)), newText: right }] } };
  }

  return diagnostics.flatMap((diagnostic) => {
    const { fix } = diagnostic;
    const at = fix && publisher.placeOf(diagnostic);
    if (!fix || at?.source.path !== source.path) return [];
    const isAsked = named.has(at.offset) || (at.offset <= to && from <= at.offset + (at.length ?? 0));
    const edit = isAsked && editFor(diagnostic, fix, at);
    if (!edit) return [];
    const title = `${edit.changes ? 'Change' : 'Rename the file'} to ${fix.right}`;
    return {
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [publisher.convert(diagnostic)],
      isPreferred: true,
      edit,
    };
  });
}
