/** A number from a user's file that prints as it was typed (`1.10`, `01234`, `9.50`) and still computes. */
export class WrittenNumber {
  readonly text: string;
  readonly value: number | bigint;
  /** False where it was typed with a fraction or an exponent: `2.0` divides as a double. */
  readonly isInteger: boolean;

  constructor(text: string, value: number | bigint, isInteger: boolean) {
    this.text = text;
    this.value = value;
    this.isInteger = isInteger;
  }

  toString(): string {
    return this.text;
  }

  valueOf(): number {
    return Number(this.value);
  }

  toJSON(): number {
    return Number(this.value);
  }
}
