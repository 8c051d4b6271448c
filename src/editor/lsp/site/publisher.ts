import { isDeepStrictEqual } from 'node:util';
import { type Diagnostic as EditorDiagnostic, DiagnosticSeverity } from 'vscode-languageserver/node';
import { groupBy } from '../../../base/collections.js';
import type { CallSite, Diagnostic } from '../../../base/diagnostics/diagnostic.js';
import { type Place, SourceText } from '../../../base/diagnostics/source-text.js';
import { isFile } from '../../../base/file-stats.js';
import { memoize } from '../../../base/lazy.js';
import { isInstalled } from '../../../check/templates/reporting/lookup-log.js';
import { configPaths } from '../../../config/load-config.js';
import type { FileDiagnostics } from '../messages.js';
import { Scanner } from '../syntax/scanner.js';
import type { Buffers } from './buffers.js';

/** Marks where a diagnostic has no length: the word there, else one character. */
const WORD = /[\p{L}\p{N}_$#@-]+|./uy;

type Located = Partial<Pick<Diagnostic, 'file' | 'line' | 'column' | 'length'>>;

/** Turns a site's diagnostics into the editor's, and knows which of them the editor has. */
export class Publisher {
  readonly #dir: string;
  readonly #buffers: Buffers;
  #published = new Map<string, FileDiagnostics>();
  #unplaced = new Set<string>();
  #read = this.#reader();

  constructor(dir: string, buffers: Buffers) {
    this.#dir = dir;
    this.#buffers = buffers;
  }

  /** What has changed since the last call. `unplaced` are the messages that no file can show. */
  update(diagnostics: readonly Diagnostic[]): { files: FileDiagnostics[]; unplaced: string[] } {
    this.#read = this.#reader();
    const byFile = groupBy(diagnostics, (diagnostic) => this.placeOf(diagnostic)?.source.path);
    const now = new Map<string, FileDiagnostics>();
    for (const { uri, version } of this.#buffers.all) now.set(uri, { uri, version, diagnostics: [] });
    for (const [path, found] of byFile) {
      if (path === undefined) continue;
      const uri = this.#buffers.uriOf(path);
      now.set(uri, { ...now.get(uri), uri, diagnostics: found.map((diagnostic) => this.convert(diagnostic)) });
    }
    const gone = [...this.#published.keys()].filter((uri) => !now.has(uri)).map((uri) => ({ uri, diagnostics: [] }));
    const changed = [...now.values()].filter((file) => !isDeepStrictEqual(file, this.#published.get(file.uri)));
    // The open files come last, so that an editor which has those of its edit has all.
    changed.sort((a, b) => Number('version' in a) - Number('version' in b));
    const messages = (byFile.get(undefined) ?? []).map(textOf);
    const unplaced = messages.filter((message) => !this.#unplaced.has(message));
    [this.#published, this.#unplaced] = [now, new Set(messages)];
    return { files: [...gone, ...changed], unplaced };
  }

  /** Has the file's diagnostics sent again even if they are the same, since the editor waits for those of each edit. */
  invalidate(uri: string): void {
    if (this.#published.has(uri)) this.#published.set(uri, { uri, version: NaN, diagnostics: [] });
  }

  /**
   * Where the editor shows it. A wrong name that an open file passes to a macro is shown there. A fault in an installed theme is shown at the site's own call that led there, and one that
   * concerns a folder or no file is shown in the config.
   */
  placeOf(diagnostic: Diagnostic): Place | undefined {
    const calls = (diagnostic.chain ?? []).flatMap((call) => this.#find(call) ?? []);
    const argument = calls
      .filter(({ source }) => this.#buffers.at(source.path))
      .map((call) => argumentAtFault(diagnostic, call))
      .find(Boolean);
    if (argument) return argument;
    const own = this.#find(diagnostic);
    if (own && (!isInstalled(own) || this.#buffers.at(own.source.path))) return own;
    return calls.find((call) => !isInstalled(call)) ?? own ?? this.#find({ file: configPaths(this.#dir).find(isFile) });
  }

  /** Whether it is shown at a place other than its own. */
  isMoved(diagnostic: Diagnostic): boolean {
    const [own, shown] = [this.#find(diagnostic), this.placeOf(diagnostic)];
    return own?.source !== shown?.source || own?.offset !== shown?.offset;
  }

  convert(diagnostic: Diagnostic): EditorDiagnostic {
    const { severity, code, chain = [] } = diagnostic;
    const at = this.placeOf(diagnostic)!;
    const isMoved = this.isMoved(diagnostic);
    const related = [
      ...(isMoved ? [{ where: diagnostic, message: 'The fault shows here.' }] : []),
      ...chain.map((call: CallSite) => ({ where: call, message: `In ${call.label}, called here.` })),
    ].flatMap(({ where, message }) => {
      const place = this.#find(where);
      return place ? [{ location: this.#buffers.locationOf(place), message }] : [];
    });
    return {
      range: this.#buffers.rangeOf(at),
      severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
      code,
      source: 'vsite',
      message: textOf(this.#find(diagnostic) ? { ...diagnostic, file: undefined } : diagnostic),
      ...(related.length > 0 && { relatedInformation: related }),
    };
  }

  #find({ file, line, column, length }: Located): Place | undefined {
    const source = file === undefined ? undefined : this.#read(file);
    if (!source || line === undefined) return source?.at(0, 0);
    const { offset } = source.atLine(line, column);
    WORD.lastIndex = offset;
    // A directive takes its line end with it, and a mark on that would reach into the next line.
    const marked = source.text.slice(offset, offset + (length ?? 0)).trimEnd();
    return source.at(offset, marked.length || length || (WORD.exec(source.text)?.[0].length ?? 0));
  }

  /** A picture has no text, but the editor can still list its faults. */
  #reader(): (path: string) => SourceText | undefined {
    return memoize((path: string) => this.#buffers.read(path) ?? (isFile(path) ? new SourceText(path, '') : undefined));
  }
}

/** The string among a macro call's arguments that the message quotes, such as the path of a broken link. */
function argumentAtFault({ message }: Diagnostic, { source, offset }: Place): Place | undefined {
  const quoted = /"([^"]+)"/.exec(message)?.[1];
  if (quoted === undefined) return undefined;
  const scanner = new Scanner(source.text, { hyphensInNames: true });
  scanner.scanOne({ start: offset, end: source.text.length });
  const [tag, ...rest] = scanner.tokens;
  const found = rest.find(({ kind, name }) => kind === 'string' && name.split(/[?#]/, 1)[0] === quoted);
  return tag?.kind === 'tag' && found ? source.at(found.start, found.name.length) : undefined;
}

export function textOf({ file, message, hint }: Diagnostic): string {
  return (file === undefined ? '' : `${file}: `) + (hint === undefined ? message : `${message}\n${hint}`);
}
