/** Spellings of whole numbers that JSON would change: `+4930123456`, `01234`, `-007`, `0x1F`, `1_000`, `12e34`. */
const CODE = /^(?:\+\d[^.,]*$|[+-]?0[\dxob]|-?\d+(?:_\d+)+$|\d{2,}[eE]\d+$)/;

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
