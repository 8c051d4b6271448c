/**
 * Spellings that no one gives a quantity, and that JSON would change: `+4930123456`, `01234`, `2024_01`, `12e34`.
 * `+5`, `0x1F` and `1_000` are numbers.
 */
const CODE = /^(?:\+\d{7,}|[+-]?0\d.*|[\d_]+_(?:\d\d?|\d{4,})|\d{2,}[eE]\d{2,})$/;

/** A number from a user's file that prints as it was typed (`1.10`, `01234`, `9.50`) and still computes. */
export class WrittenNumber {
  readonly text: string;
  readonly value: number | bigint;
  /** False where it was typed with a fraction or an exponent: `2.0` divides as a double. */
  readonly isInteger: boolean;
  /** Whether its spelling is part of its meaning, as with a phone number or an id. In JSON it is then a string. */
  readonly isCode: boolean;

  /** `isCode` is given where the file's format decides it, and not the spelling. */
  constructor(text: string, value: number | bigint, isInteger: boolean, isCode?: boolean) {
    this.text = text;
    this.value = value;
    this.isInteger = isInteger;
    this.isCode = isCode ?? (typeof value === 'bigint' || CODE.test(text));
  }

  toString(): string {
    return this.text;
  }

  valueOf(): number {
    return Number(this.value);
  }

  toJSON(): number | string {
    return this.isCode || typeof this.value === 'bigint' ? this.text : this.value;
  }
}
