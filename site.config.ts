import { defineConfig } from 'vsite';

/** A row of example-site/data/catalogue.yaml. */
interface Piece {
  id: string;
  en: Wording;
  de: Wording;
}

interface Wording {
  title: string;
  imageAlt: string;
  body: string;
}

/** The pages of one piece: the same facts, with its wording in each language. */
function pagesOf({ id, en, de, ...facts }: Piece) {
  const shared = { ...facts, layout: 'piece', image: `${id}.jpg` };
  return [
    { path: `shop/${id}`, ...shared, ...en },
    { path: `shop/${id}.de`, ...shared, ...de },
  ];
}

export default defineConfig({
  root: 'example-site',
  url: 'https://example.org/',
  title: 'Saltmarsh Pottery',
  description: 'Stoneware for every day, and notes on how it is made.',
  theme: 'docs',
  pageSize: 6,
  permalinks: { posts: '/posts/:year/:slug/' },
  feeds: { 'feed.xml': 'atom', 'feed.json': 'json' },
  redirects: { '/journal/': 'posts/index.md' },
  defaults: { posts: { author: 'The studio' } },
  search: true,
  images: true,
  languages: {
    de: {
      description: 'Steinzeug für jeden Tag, und Notizen aus der Werkstatt.',
      params: { footer: 'Eine erfundene Töpferei, als Beispiel für vsite. Hier wird nichts verkauft.' },
    },
  },
  params: {
    manuals: ['guides'],
    nav: ['shop', { path: 'posts', children: ['archive', 'tags'] }, 'guides', 'about'],
    related: 3,
    headingLinks: true,
    icon: '/icon.svg',
    image: '/shelf.jpg',
    backlinks: true,
    footer: 'An invented pottery, made as an example for vsite. Nothing here is for sale.',
  },
  pages: ({ data }) => (data.catalogue as Piece[]).flatMap(pagesOf),
});
