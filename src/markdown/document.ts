import type { Place } from '../diagnostics/source-text.js';

/** One compiled page body. It knows nothing of the site: what depends on the site is left as holes for `fill`. */
export interface Document {
  /** The plain text of a leading `# heading`. */
  readonly title: string | undefined;
  readonly body: Fragment;
  /** What stands before `<!--more-->`, else the first paragraph. It shares its holes with `body`. */
  readonly summary: Fragment;
  /** Whether `<!--more-->` was used. */
  readonly hasMore: boolean;
  readonly headings: readonly Heading[];
  readonly wordCount: number;
  /** Every URL hole, those in the bodies of calls too. */
  readonly links: readonly UrlHole[];
  /** Every call, nested ones too. */
  readonly calls: readonly CallHole[];
}

export interface Heading {
  readonly level: number;
  /** As GitHub makes it, and unique in the page. */
  readonly id: string;
  /** Plain text. */
  readonly text: string;
}

/** A URL with no scheme that starts with neither `//` nor `#`. */
export interface UrlHole {
  /** With entities decoded. Percent escapes stay, and Markdown adds them: `[a](<b c.md>)` gives `b%20c.md`. */
  readonly url: string;
  /** A link leads somewhere; a resource, such as an image, is loaded by the page. */
  readonly kind: 'link' | 'resource';
  readonly place: Place;
}

export interface CallHole {
  /** `#name(args)`, `#@name(args)` or `${site.x}`, as VTL source. */
  readonly text: string;
  readonly place: Place;
  /** What stands between `#@name(args)` and `#end`. */
  readonly body?: Fragment;
}

/** HTML with holes. Only `fill` needs to look inside. */
export type Fragment = readonly Part[];

export type Part = string | UrlPart | CallPart | ImagePart;

interface UrlPart {
  readonly type: 'url';
  readonly hole: UrlHole;
}

interface CallPart {
  readonly type: 'call';
  readonly hole: CallHole;
}

/** A whole `<img>` with a local source. */
interface ImagePart {
  readonly type: 'image';
  readonly src: UrlHole;
  readonly tag: Fragment;
}
