import { rewriteUrls, runsScript } from './html/urls.js';
import { Markers } from './markers.js';

/** A `<` that could start raw HTML. One that starts an autolink cannot: no tag name holds a colon. */
const TAG_START = /<(?=[a-z/!?])(?![a-z][a-z\d+.-]+:)/gi;

/** Renders Markdown that may be data: raw HTML stays text, and URLs that would run a script are emptied. */
export function renderSnippet(text: string, render: (markdown: string) => string): string {
  // With a marker after it, a `<` is text to the parser, and still opens a link destination.
  const marker = new Markers(text).inline(0);
  const html = render(text.replace(TAG_START, `<${marker}`)).replaceAll(marker, '');
  return rewriteUrls(html, (url) => (runsScript(url) ? '' : url));
}
