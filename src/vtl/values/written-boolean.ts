import { Markup } from './markup.js';

/**
 * A plain `yes`, `no`, `on` or `off` from a user's file. It is true or false in a condition, and beside `true` or `false`.
 * Everywhere else it is the string that was typed, since `NO` may also be Norway. It extends Markup, the engine's class
 * for strings, so that every method and tool takes it for one. Unlike other Markup, it is printed as data.
 */
export class WrittenBoolean extends Markup {
  readonly value: boolean;

  constructor(text: string, value: boolean) {
    super(text);
    this.value = value;
  }

  toJSON(): string {
    return this.text;
  }
}

/** The value as `true` or `false`, if it is a boolean of either kind. */
export function asBoolean(value: unknown): boolean | undefined {
  return typeof value === 'boolean' ? value : value instanceof WrittenBoolean ? value.value : undefined;
}
