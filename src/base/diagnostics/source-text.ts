/** A span of a file. It is cheap to make: lines and columns are worked out only when it is reported. */
export interface Place {
  readonly source: SourceText;
  readonly offset: number;
  readonly length?: number;
}

/** The line and the column count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The whole text of one file or template, with the name that diagnostics give it. */
export class SourceText {
  readonly path: string;
  readonly text: string;
  #lineStarts: number[] | undefined;

  constructor(path: string, text: string) {
    this.path = path;
    this.text = text;
  }

  get lineCount(): number {
    return this.#starts().length;
  }

  at(offset: number, length?: number): Place {
    return { source: this, offset, length };
  }

  /** For parsers that report a line and a column rather than an offset. */
  atLine(line: number, column = 1, length?: number): Place {
    const start = this.#starts()[Math.max(line, 1) - 1] ?? this.text.length;
    return this.at(Math.min(start + column - 1, this.text.length), length);
  }

  position(offset: number): Position {
    const starts = this.#starts();
    let low = 0;
    for (let high = starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low]! + 1 };
  }

  /** One line, without its line end. */
  line(number: number): string {
    const starts = this.#starts();
    const [start = this.text.length, next] = [starts[number - 1], starts[number]];
    if (next === undefined) return this.text.slice(start);
    return this.text.slice(start, next - (this.text.endsWith('\r\n', next) ? 2 : 1));
  }

  #starts(): number[] {
    this.#lineStarts ??= [0, ...Array.from(this.text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
    return this.#lineStarts;
  }
}
