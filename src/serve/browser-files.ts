import { ownFile } from '../base/own-package.js';
import { contentTypeOf } from './http/content-type.js';
import type { Answer } from './http/send.js';

/** Where the server's own files and its socket are, whatever the site's base path. */
export const OWN_PATH = '/__vsite/';

/** The browser's scripts run as they are written, so the package ships this one folder of the sources. */
const FOLDER = 'src/serve/browser/';
const NAMES = new Set(['client.js', 'overlay.js', 'scroll.js', 'styles.js', 'overlay.css']);

export function browserFile(name: string): Answer | undefined {
  if (!NAMES.has(name)) return undefined;
  return { status: 200, type: contentTypeOf(name), body: { path: ownFile(FOLDER + name) } };
}
