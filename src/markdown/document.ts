import type { Place } from '../diagnostics/source-text.js';
import type { UrlKind } from '../html/urls.js';
import type { Anchors } from './transforms/anchors.js';

/** One compiled page body. It knows nothing of the site: what depends on the site is left as slots for `fill`. */
export interface Document {
  /** The plain text of a leading `# heading` that holds no call. */
  readonly title: string | undefined;
  /** The id of that heading, if it was taken out of the body. */
  readonly titleId?: string;
  readonly body: Fragment;
  /** What stands before `<!--more-->`, else the first paragraph. It shares its slots with `body`. */
  readonly summary: Fragment;
  /** Whether `<!--more-->` was used. */
  readonly hasMore: boolean;
  readonly headings: readonly Heading[];
  readonly anchors?: Anchors;
  readonly wordCount: number;
  /** In minutes, not rounded. */
  readonly readingTime: number;
  /** Every URL slot, those in the bodies of calls too. */
  readonly links: readonly UrlSlot[];
  /** Every call, nested ones too. */
  readonly calls: readonly CallSlot[];
  /** Whether some element has a slot for a hook. */
  readonly hasElementSlots?: boolean;
}

export interface Heading {
  readonly level: number;
  /** As GitHub makes it, and unique in the page. */
  readonly id: string;
  /** Plain text. A call stands in it as its string arguments. */
  readonly text: string;
  /** Only in a heading that holds calls: its HTML, which gives the exact text once it is filled. */
  readonly content?: Fragment;
}

/** A URL with no scheme that starts with neither `//` nor `#`. */
export interface UrlSlot {
  /** With entities decoded. Percent escapes stay, and Markdown adds them: `[a](<b c.md>)` gives `b%20c.md`. */
  readonly url: string;
  readonly kind: UrlKind;
  readonly place: Place;
}

export interface CallSlot {
  /** `#name(args)`, `#@name(args)` or `${site.x}`, as VTL source. */
  readonly text: string;
  readonly place: Place;
  /** What stands between `#@name(args)` and `#end`. */
  readonly body?: Fragment;
}

/** The elements that a theme can render with a hook. */
export const ELEMENT_KINDS = ['link', 'image', 'heading', 'code', 'alert'] as const;

export type ElementKind = (typeof ELEMENT_KINDS)[number];

/** What is known of an element before its HTML is filled. */
export type ElementFacts =
  | { readonly kind: 'link' }
  | { readonly kind: 'image'; readonly isBlock: boolean; readonly src: UrlSlot | undefined }
  | { readonly kind: 'heading'; readonly heading: Heading; readonly hasCalls: boolean }
  | {
      readonly kind: 'code';
      readonly language: string | undefined;
      readonly text: string;
      readonly title: string | undefined;
      readonly options: Readonly<Record<string, string | true>>;
    }
  | { readonly kind: 'alert'; readonly alertKind: string };

export interface ElementSlot<Facts = ElementFacts> {
  readonly facts: Facts;
  /** Where it is written, as far as that can be found. */
  readonly place: () => Place;
}

/** HTML with slots. Only `fill` needs to look inside. */
export type Fragment = readonly Part[];

export type Part = string | UrlPart | CallPart | ValuePart | ImagePart | CodePart | PhrasePart | ElementPart;

interface UrlPart {
  readonly type: 'url';
  readonly slot: UrlSlot;
  /** Set for a URL in CSS, which is escaped in another way. */
  readonly context?: 'style-attribute' | 'style-element';
}

interface CallPart {
  readonly type: 'call';
  readonly slot: CallSlot;
  /** The slot's body, or a summary's version of it. */
  readonly body?: Fragment;
  /** Set for a `${reference}` alone in its paragraph, which keeps the `<p>` unless its value is block HTML. */
  readonly isParagraph?: boolean;
}

/** An attribute's value that holds calls. */
export interface ValuePart {
  readonly type: 'value';
  /** The element and the attribute, as in `<a href="`. */
  readonly opening: string;
  /** Decoded text and calls. */
  readonly pieces: readonly (string | CallSlot)[];
  /** Set where the value is a URL. */
  readonly url?: Omit<UrlSlot, 'url'>;
}

/** A whole `<img>` with a local source. */
interface ImagePart {
  readonly type: 'image';
  readonly src: UrlSlot;
  /** Decoded text, or HTML where a value has slots. */
  readonly attributes: readonly (readonly [name: string, value: string | Fragment])[];
  readonly tag: Fragment;
}

/** What a code block holds. It is highlighted when it is first shown. */
interface CodePart {
  readonly type: 'code';
  readonly html: () => string;
}

/** Words that vsite adds to a page, such as "Footnotes". They are shown in the page's language. */
interface PhrasePart {
  readonly type: 'phrase';
  readonly phrase: string;
  /** What `{0}` stands for. */
  readonly value?: string;
}

/** A whole element, in pieces so that its content is filled only once. */
export interface ElementPart {
  readonly type: 'element';
  readonly slot: ElementSlot;
  /** Its HTML: markup at the even indexes, and between that an alert's title and any element's content. */
  readonly pieces: readonly Fragment[];
}
