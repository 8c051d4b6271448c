// The manual as a site. `npm run docs` builds it, and `node dist/cli/main.js serve docs` previews it.
import { defineConfig } from 'vsite';

export default defineConfig({
  title: 'vsite',
  description: 'A static site generator whose templates are checked and escaped for you.',
  root: '..',
  contentDir: 'docs',
  mounts: {
    'changelog.md': 'CHANGELOG.md',
    'contributing.md': 'CONTRIBUTING.md',
    'conformance.md': 'test/conformance/README.md',
    'license.txt': 'LICENSE',
  },
  // The home page lists the other pages itself.
  defaults: { '/': { cards: false } },
  theme: 'docs',
  search: true,
  feeds: false,
  params: {
    headingLinks: true,
    footer: 'vsite is under the [MIT license](/license.txt).',
    // README.md has the same groups, and a test holds the two together.
    sidebar: [
      { title: 'Guides', children: ['tutorial', 'importing', 'other-templates', 'theme-guide', 'deploying'] },
      {
        title: 'Site reference',
        children: ['content', 'markdown', 'data', 'config', 'languages', 'search', 'images', 'files'],
      },
      {
        title: 'Theme reference',
        children: ['bundled-themes', 'themes', 'vtl', 'context', 'tools', 'escaping', 'hooks', 'bundles'],
      },
      {
        title: 'Command reference',
        children: [
          'commands',
          'serve',
          'check',
          'editors',
          'output',
          'import-rules',
          'diagnostics',
          'api',
          'embedding',
        ],
      },
      { title: 'Background', children: ['safety', 'differences', 'performance', 'changelog'] },
      { title: 'Working on vsite', children: ['contributing', 'architecture', 'conformance'] },
    ],
  },
});
