/* global document, location, addEventListener */
// Keeps a served page up to date: it reloads it, swaps its style sheets and shows the site's errors.
import { markHidden, showErrors } from './overlay.js';
import { restoreScroll, saveScroll } from './scroll.js';
import { swapStyleSheets } from './styles.js';

const RETRY_MS = 400;

const served = JSON.parse(document.querySelector('script[data-vsite]').dataset.vsite);
const servedUrl = location.href;
let { styleVersion } = served;
let socket;
let isReloading = false;
let lastUpdate = Promise.resolve();

function reload() {
  isReloading = true;
  saveScroll({ isStandIn: served.status !== 200 });
  location.reload();
}

/** A style sheet may also be part of the page, through #include. */
async function isSameHtml() {
  const response = await fetch(servedUrl, { method: 'HEAD' });
  return response.headers.get('Vsite-Fingerprint') === served.fingerprint;
}

async function update(state) {
  if (isReloading) return;
  if (state.pageVersion !== served.pageVersion) return reload();
  if (state.styleVersion !== styleVersion) {
    if (!(await isSameHtml())) return reload();
    await swapStyleSheets(state.styleVersion, state.bundles);
    styleVersion = state.styleVersion;
  }
  if (served.status !== 500) showErrors(state.overlay, { open: false });
}

function connect() {
  socket = new WebSocket(new URL('socket', import.meta.url).href.replace(/^http/, 'ws'));
  socket.onmessage = ({ data }) => {
    lastUpdate = lastUpdate
      .then(() => update(JSON.parse(data)))
      // While the server is away, a reload would end on the browser's own error page, which cannot come back.
      .catch(() => socket.readyState === WebSocket.OPEN && reload());
  };
  socket.onclose = waitForServer;
}

/** Asks by HTTP, because browsers make a page wait longer and longer after each socket that fails. */
function waitForServer() {
  setTimeout(() => fetch(import.meta.url, { method: 'HEAD' }).then(connect, waitForServer), RETRY_MS);
}

// A page that is restored from the browser's history has missed every message.
addEventListener('pageshow', ({ persisted }) => persisted && socket.close());

if (served.status === 200) restoreScroll();
if (served.hiddenBy) markHidden(served.hiddenBy);
showErrors(served.overlay, { open: true });
connect();
