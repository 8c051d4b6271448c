import { createHash } from 'node:crypto';
import type { Diagnostic } from '../base/diagnostics/diagnostic.js';
import { escapeHtml } from '../base/html/escape.js';
import { OWN_PATH } from './browser-files.js';
import { HTML } from './http/content-type.js';
import type { Answer } from './http/send.js';
import type { SiteState } from './live-site.js';
import { errorsHtml } from './own-pages.js';

const STYLE_SHEET_HASH = /(?<=\.css)\?v=[\da-f]+|-[A-Z\d]{8}(?=\.css)/g;

/**
 * A page with the reload script, which knows what state of the site the page shows. `errors` open in the overlay,
 * and `hiddenBy` marks a page that a build leaves out.
 * The script goes at the very end, where a browser still runs it: a `</body>` may be missing, or be in a comment.
 */
export function livePage(
  html: Buffer,
  status: number,
  state: SiteState,
  errors: readonly Diagnostic[],
  hiddenBy?: string,
): Answer {
  const overlay = errorsHtml([...new Set(errors)]);
  const fingerprint = fingerprintOf(html, overlay);
  const { pageVersion, styleVersion } = state;
  const settings = JSON.stringify({ pageVersion, styleVersion, fingerprint, status, overlay, hiddenBy });
  const script = `<script type="module" src="${OWN_PATH}client.js" data-vsite="${escapeHtml(settings)}"></script>`;
  return {
    status,
    type: HTML,
    body: Buffer.concat([html, encodeLike(html, script)]),
    headers: { 'Vsite-Fingerprint': fingerprint },
  };
}

/** A fingerprint that is equal for two pages that differ only in the hashes of their linked style sheets. */
function fingerprintOf(html: Buffer, overlay: string): string {
  const text = html.toString('latin1').replace(STYLE_SHEET_HASH, '');
  return createHash('sha256').update(text, 'latin1').update(overlay).digest('hex').slice(0, 16);
}

/** A static file is served in the encoding that it was saved in. */
function encodeLike(html: Buffer, text: string): Buffer {
  const mark = html.toString('hex', 0, 2);
  if (mark === 'fffe') return Buffer.from(text, 'utf16le');
  return mark === 'feff' ? Buffer.from(text, 'utf16le').swap16() : Buffer.from(text);
}
