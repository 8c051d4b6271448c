import type { PackageManager } from './package-managers.js';

export const WORKFLOW_FILE = '.github/workflows/pages.yml';

/** `folder` is the site's, from the top of the repository. */
export function workflowFor(folder: string, { name, cleanInstall, exec }: PackageManager): string {
  const cache = `
          cache: npm
          cache-dependency-path: \${{ env.SITE_FOLDER }}/package-lock.json`;
  return `# Publishes the site on GitHub Pages after each push to the default branch.
# First, in the repository's Settings > Pages, set Source to "GitHub Actions".
name: Publish

on:
  push:
  workflow_dispatch:

env:
  # The folder that holds package.json, from the top of the repository.
  SITE_FOLDER: ${JSON.stringify(folder)}

# A deployment that has started is left to finish.
concurrency:
  group: pages-\${{ github.ref }}
  cancel-in-progress: false

jobs:
  build:
    # A scheduled run is always on the default branch.
    if: github.event_name == 'schedule' || github.ref == format('refs/heads/{0}', github.event.repository.default_branch)
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pages: read
    defaults:
      run:
        working-directory: \${{ env.SITE_FOLDER }}
    steps:
      - uses: actions/checkout@v7
        with:
          # "gitDates" needs the whole history.
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24${name === 'npm' ? cache : ''}
      - uses: actions/configure-pages@v6
        id: pages
      - run: ${cleanInstall}
      - run: ${exec} vsite build --out _site --url "$SITE_URL/"
        env:
          # The site's address on GitHub Pages, with its base path or its custom domain.
          SITE_URL: \${{ steps.pages.outputs.base_url }}
      # Only the next build into the same folder needs the manifest.
      - run: rm _site/.vsite-manifest.json
      - uses: actions/upload-pages-artifact@v5
        with:
          path: \${{ env.SITE_FOLDER }}/_site
          # Without this, .well-known/ and other dotfiles are left out.
          include-hidden-files: true

  deploy:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: \${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/deploy-pages@v5
        id: deployment
`;
}
