// What each hook sees: `$link`, `$image`, `$heading`, `$code` or `$alert`.
import { attributeOf } from '../../base/html/attributes.js';
import { tagsIn } from '../../base/html/tags.js';
import { plainText } from '../../base/html/text.js';
import type { ElementFacts, ElementKind } from '../../content/markdown/document.js';
import type { Page } from '../../site/model.js';
import { isExternal } from '../../site/paths.js';
import { type MapView, Markup } from '../../vtl/host.js';
import type { RenderContext } from '../render-context.js';
import { type Properties, type Property, property } from './object-type.js';

/** An element of a page's body, with its slots filled. */
export interface FilledElement<Facts = ElementFacts> {
  readonly facts: Facts;
  /** See `ElementPart.pieces`. */
  readonly pieces: readonly string[];
  readonly page: Page;
}

type Filled<Kind extends ElementKind> = FilledElement<Extract<ElementFacts, { kind: Kind }>>;

const HTML: Property<FilledElement> = property(
  'Html',
  'What vsite would print.',
  ({ pieces }) => new Markup(pieces.join('')),
);
const CONTENT: Property<FilledElement> = property('Html', 'What it holds.', ({ pieces }) => new Markup(pieces.at(-2)!));

const LINK: Properties<Filled<'link'>> = {
  html: HTML,
  url: property('String', 'Where it leads, resolved.', (link) => attributeIn(link, 'href')),
  title: property('String?', 'The text in quotes after the URL.', (link) => attributeIn(link, 'title')),
  content: CONTENT,
  isExternal: property('boolean', 'Whether its URL has a scheme or a host.', (link) =>
    isExternal(attributeIn(link, 'href')!),
  ),
  page: property('Page?', 'The page that it leads to.', targetOf),
};

const IMAGE: Properties<Filled<'image'>> = {
  html: HTML,
  // In `html`, the URL may be that of a resized copy.
  url: property('String', "The picture's URL, resolved.", (image, { links }) =>
    image.facts.src
      ? links.resolve(image.facts.src.url, image.page.language, image.page).url
      : attributeIn(image, 'src'),
  ),
  alt: property('String', 'Its alternative text.', (image) => attributeIn(image, 'alt') ?? ''),
  title: property('String?', 'The text in quotes after the URL.', (image) => attributeIn(image, 'title')),
  isBlock: property(
    'boolean',
    'Whether it is alone in its paragraph, which the hook then replaces.',
    ({ facts }) => facts.isBlock,
  ),
};

const HEADING: Properties<Filled<'heading'>> = {
  html: HTML,
  level: property('int', 'From 1 to 6.', ({ facts }) => facts.heading.level),
  id: property('String', 'The id that links and the table of contents use.', ({ facts }) => facts.heading.id),
  classes: property('String?', 'Those of its {.class}, with spaces between.', (heading) =>
    attributeIn(heading, 'class'),
  ),
  text: property('String', 'Its plain text.', ({ facts, pieces }) =>
    facts.hasCalls ? plainText(pieces[1]!) : facts.heading.text,
  ),
  content: CONTENT,
};

const CODE: Properties<Filled<'code'>> = {
  html: HTML,
  language: property('String?', 'The language that its fence names.', ({ facts }) => facts.language ?? null),
  text: property('String', 'The code, without its last line end.', ({ facts }) => facts.text),
  title: property('String?', "Its fence's title.", ({ facts }) => facts.title ?? null),
  options: property(
    'Map<String,Object>',
    "Its fence's options. One with no value is true.",
    ({ facts }) => facts.options,
  ),
};

const ALERT: Properties<Filled<'alert'>> = {
  html: HTML,
  kind: property('SafeText', 'note, tip, important, warning or caution.', ({ facts }) => facts.alertKind),
  title: property(
    'Html',
    "Its own title, else its kind in the page's language.",
    ({ pieces }) => new Markup(pieces[1]!.replace(/^<p[^>]*>/, '')),
  ),
  content: CONTENT,
};

/** By the kind, which is also the name of the variable. */
export const HOOK_VALUES: {
  readonly [Kind in ElementKind]: { type: string; properties: Properties<Filled<Kind>> };
} = {
  link: { type: 'HookLink', properties: LINK },
  image: { type: 'HookImage', properties: IMAGE },
  heading: { type: 'HookHeading', properties: HEADING },
  code: { type: 'HookCode', properties: CODE },
  alert: { type: 'HookAlert', properties: ALERT },
};

/** Of the last tag in the first piece: a resized picture has its `<img>` after its sources. */
function attributeIn({ pieces }: FilledElement, name: string): string | null {
  const tag = [...tagsIn(pieces[0]!)].findLast(({ isClosing }) => !isClosing);
  return (tag && attributeOf(tag, name)?.value) ?? null;
}

function targetOf(link: Filled<'link'>, { links, viewOf }: RenderContext): MapView | null {
  const url = attributeIn(link, 'href')!;
  if (url.startsWith('#')) return viewOf(link.page);
  const page = links.resolveOwn(url)?.page;
  return page ? viewOf(page) : null;
}
