import { defineConfig } from 'vsite';

export default defineConfig({
  title: 'My site',
  description: 'Notes, news and whatever comes next.',

  // The public address. With it, the site gets feeds and a sitemap.
  // url: 'https://example.org/',

  // 'default' suits a blog, and 'docs' a manual.
  theme: 'default',

  // The version of Velocity that your templates in theme/ and content/ are written in.
  // With '2', macros have default values, and empty lists and texts are false.
  // dialect: '2',

  params: {
    // Any CSS colour. Links and buttons take its hue.
    // accent: 'teal',
  },
});
