import type { UrlKind } from '../../base/html/urls.js';
import type { Span } from '../../base/spans.js';
import type { Candidate } from './calls/candidates.js';
import type { LineOptions } from './transforms/code-lines.js';

/**
 * One compiled page body, as plain data. It knows nothing of the site: what depends on the site is left as slots for `fill`.
 * What few pages need is worked out on demand, by `summaryOf`, `lengthOf`, `anchorsOf` and `SlotPlaces`.
 */
export interface Document {
  /** The plain text of a leading `# heading` that holds no call. */
  readonly title: string | undefined;
  /** The id of that heading, if it was taken out of the body. */
  readonly titleId?: string;
  readonly body: Fragment;
  readonly headings: readonly Heading[];
  /** Every URL slot, those in the bodies of calls too. */
  readonly links: readonly UrlSlot[];
  readonly calls?: Calls;
  /** Whether some element has a slot for a hook. */
  readonly hasElementSlots?: boolean;
  /** The HTML that `body` was cut from, with a marker for each call. */
  readonly html: string;
  /** All edits of that HTML, but for those that add heading ids. */
  readonly edits: readonly Edit[];
  /** Where the body starts in `html`, and where its words do. Badges above a title that was taken are before the words. */
  readonly start: number;
  readonly textStart: number;
  /** The offset of `<!--more-->` in `html`. */
  readonly more?: number;
}

export const EMPTY_DOCUMENT: Document = {
  title: undefined,
  body: [],
  headings: [],
  links: [],
  html: '',
  edits: [],
  start: 0,
  textStart: 0,
};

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
  /** How many earlier slots have the same URL, or else the call that makes a part of the URL. */
  readonly origin: number | CallSlot;
}

export interface CallSlot {
  readonly kind: Candidate['kind'];
  readonly name: string;
  /** `#name(args)`, `#@name(args)` or `${site.x}`, as VTL source. */
  readonly text: string;
  /** Where it is written in the file. */
  readonly offset: number;
  readonly length: number;
  readonly startsLine: boolean;
  /** The id of the marker of a block call's `#end`. */
  endId?: number;
}

export interface Calls {
  /** The key of their markers. */
  readonly key: string;
  /** Every call, nested ones too, by the id of its marker. */
  readonly byId: ReadonlyMap<number, CallSlot>;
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
  /** The URL of a link or a picture. */
  readonly url?: string;
  /** How many earlier elements have the same URL, or else the same kind. */
  readonly earlier: number;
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
  /** What stands between `#@name(args)` and `#end`. */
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
export interface CodePart {
  readonly type: 'code';
  readonly plainHtml: string;
  /** Undefined where the code is not to be highlighted. */
  readonly language: string | undefined;
  readonly lines: LineOptions | undefined;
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
  /** The element's HTML: markup at the even indexes, and between that an alert's title and any element's content. */
  readonly pieces: readonly Fragment[];
}

/** A change to a span of HTML. Transforms only list edits, so all of them work on the same offsets. */
export type Edit = Span & ({ readonly parts: Fragment } | BlockCallEdit | ElementEdit);

/** The body is the span `inner` with its own edits made, between two pieces of HTML. */
export interface BlockCallEdit {
  readonly call: CallSlot;
  readonly inner: Span;
  readonly around: readonly [before: string, after: string];
}

/** Each piece is cut with the edits that are inside it. */
export interface ElementEdit {
  readonly element: ElementSlot;
  readonly pieces: readonly Span[];
}
