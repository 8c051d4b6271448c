// The results of `$esc` that an output must tell from the others, to escape them for the place where they land.
import { Markup } from '../../../vtl/host.js';

/** A result of `$esc.html` or `$esc.xml`. */
export class EscapedHtml extends Markup {
  /** The value before it was escaped. */
  readonly original: string | Markup;

  constructor(html: string, text: string, original: string | Markup) {
    super(html, text, 'escaped');
    this.original = original;
  }
}

/** A result of `$esc.json`. */
export class Json extends Markup {
  constructor(json: string) {
    super(json, json, 'escaped');
  }
}
