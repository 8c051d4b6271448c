/** Says whether a value that is exactly between `lower` and `lower + 1` goes up. */
export type TieRule = (lower: bigint) => boolean;

const HALF_UP: TieRule = () => true;

/** The size of a finite number in the decimal digits that Java rounds: the shortest that identify a double. */
export class Decimal {
  readonly #digits: bigint;
  /** The value is `digits` times ten to this power. */
  readonly #power: number;

  private constructor(digits: bigint, power: number) {
    this.#digits = digits;
    this.#power = power;
  }

  /** The sign is dropped. */
  static of(value: number | bigint): Decimal {
    if (typeof value === 'bigint') return new Decimal(value < 0n ? -value : value, 0);
    const [mantissa, exponent] = Math.abs(value).toExponential().split('e') as [string, string];
    const digits = mantissa.replace('.', '');
    return new Decimal(BigInt(digits), Number(exponent) - digits.length + 1);
  }

  get isZero(): boolean {
    return this.#digits === 0n;
  }

  /** The exponent in scientific notation: 2 for 345, and 0 for zero. */
  get exponent(): number {
    return this.isZero ? 0 : String(this.#digits).length - 1 + this.#power;
  }

  /** This times ten to the given power. */
  shift(power: number): Decimal {
    return new Decimal(this.#digits, this.#power + power);
  }

  /** Rounds to `places` digits after the point. */
  round(places: number, tieGoesUp: TieRule = HALF_UP): Decimal {
    const surplus = -places - this.#power;
    if (surplus <= 0) return this;
    const unit = 10n ** BigInt(surplus);
    const lower = this.#digits / unit;
    const twiceRest = (this.#digits % unit) * 2n;
    const up = twiceRest === unit ? tieGoesUp(lower) : twiceRest > unit;
    return new Decimal(up ? lower + 1n : lower, -places);
  }

  /** The digits before the point, with no leading zeros, and after it, with no trailing ones. Either may be empty. */
  parts(): { whole: string; fraction: string } {
    if (this.isZero) return { whole: '', fraction: '' };
    const digits = String(this.#digits);
    if (this.#power >= 0) return { whole: digits + '0'.repeat(this.#power), fraction: '' };
    const padded = digits.padStart(-this.#power, '0');
    return { whole: padded.slice(0, this.#power), fraction: padded.slice(this.#power).replace(/0+$/, '') };
  }
}

/** Puts `separator` between groups of `size` digits, counted from the right. */
export function groupDigits(digits: string, size: number, separator: string): string {
  const groups: string[] = [];
  for (let end = digits.length; end > 0; end -= size) groups.push(digits.slice(Math.max(end - size, 0), end));
  return groups.reverse().join(separator);
}
