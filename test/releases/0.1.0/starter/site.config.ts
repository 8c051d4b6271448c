import { defineConfig } from 'vsite';

export default defineConfig({
  title: 'My site',
  description: 'Notes, news and whatever comes next.',

  // The public address. With it, the site gets feeds and a sitemap.
  // url: 'https://example.org/',

  // 'default' suits a blog, and 'docs' a manual.
  theme: 'default',

  params: {
    // Any CSS colour. Links and buttons take its hue.
    // accent: 'teal',
  },
});
