import { pathToFileURL } from 'node:url';
import { type Location, type Position, Range } from 'vscode-languageserver/node';
import { ignore } from '../../../base/diagnostics/diagnostic.js';
import { attempt } from '../../../base/diagnostics/fault.js';
import { type Place, SourceText } from '../../../base/diagnostics/source-text.js';
import { readText } from '../../../base/text-files.js';
import type { OpenDocument } from '../messages.js';
import { pathOfUri } from '../paths.js';
import { SitePaths } from './site-paths.js';

/** An open document that is a file of the site. */
export interface OpenFile extends OpenDocument {
  /** As `readText` would give it. Its path is the one by which the site reads the file. */
  readonly source: SourceText;
  /** Byte-order marks, which the editor counts as characters of the first line. */
  readonly marks: number;
}

/** The editor's open documents, and the translation between its URIs and positions and the site's paths and offsets. */
export class Buffers {
  paths = new SitePaths([]);
  readonly #documents = new Map<string, OpenDocument>();
  readonly #files = new WeakMap<OpenDocument, OpenFile>();

  get all(): OpenFile[] {
    return [...this.#documents.keys()].flatMap((uri) => this.get(uri) ?? []);
  }

  set(document: OpenDocument): void {
    this.#documents.set(document.uri, document);
  }

  delete(uri: string): void {
    this.#documents.delete(uri);
  }

  /** Undefined where the file is not the site's. */
  pathOf(uri: string): string | undefined {
    const path = pathOfUri(uri);
    return path && this.paths.of(path);
  }

  get(uri: string): OpenFile | undefined {
    const document = this.#documents.get(uri);
    const path = document && this.pathOf(uri);
    if (!document || path === undefined) return undefined;
    if (this.#files.get(document)?.source.path !== path) {
      const marks = /^\uFEFF*/.exec(document.text)![0].length;
      // Each line end of the editor's stays one, so lines and columns are the same on both sides.
      const source = new SourceText(path, document.text.slice(marks).replace(/\r\n?/g, '\n'));
      this.#files.set(document, { ...document, source, marks });
    }
    return this.#files.get(document);
  }

  at(path: string): OpenFile | undefined {
    return this.all.findLast(({ source }) => source.path === path);
  }

  /** From its buffer, else from the disk. Undefined where it is no text file. */
  read(path: string): SourceText | undefined {
    return this.at(path)?.source ?? attempt(ignore, () => readText(path));
  }

  uriOf(path: string): string {
    return this.at(path)?.uri ?? pathToFileURL(path).href;
  }

  /** A position past the end of its line or of the file means that end. */
  offsetOf(source: SourceText, { line, character }: Position): number {
    const column = Math.max(0, character - (line === 0 ? this.#marksOf(source) : 0));
    return source.atLine(line + 1, Math.min(column, source.line(line + 1).length) + 1).offset;
  }

  rangeOf({ source, offset, length = 0 }: Place): Range {
    const [start, end] = [offset, Math.min(offset + length, source.text.length)].map((at): Position => {
      const { line, column } = source.position(at);
      return { line: line - 1, character: column - 1 + (line === 1 ? this.#marksOf(source) : 0) };
    });
    return { start: start!, end: end! };
  }

  /** A path stands for the top of its file. */
  locationOf(at: Place | string): Location {
    if (typeof at === 'string') return { uri: this.uriOf(at), range: Range.create(0, 0, 0, 0) };
    return { uri: this.uriOf(at.source.path), range: this.rangeOf(at) };
  }

  #marksOf({ path }: SourceText): number {
    return this.at(path)?.marks ?? 0;
  }
}
