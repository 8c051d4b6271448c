/* global document, history, location, window */
// Browsers keep the position over a plain reload, but lose it when an error page comes in between.

const key = `vsite-scroll ${location.pathname}`;

/** A temporary page, such as an error page, is short: the position to come back to is that of the page before it. */
export function saveScroll({ isStandIn }) {
  if (isStandIn) history.scrollRestoration = 'manual';
  else withStorage((storage) => storage.setItem(key, JSON.stringify({ left: window.scrollX, top: window.scrollY })));
}

export function restoreScroll() {
  withStorage((storage) => {
    const position = JSON.parse(storage.getItem(key));
    storage.removeItem(key);
    if (!position || performance.getEntriesByType('navigation')[0]?.type !== 'reload') return;
    const scroll = () => window.scrollTo({ ...position, behavior: 'instant' });
    scroll();
    // Pictures that are still loading may make the page longer.
    whenLoaded(scroll);
  });
  whenLoaded(() => setTimeout(() => (history.scrollRestoration = 'auto')));
}

function whenLoaded(act) {
  if (document.readyState === 'complete') act();
  else window.addEventListener('load', act);
}

function withStorage(use) {
  try {
    use(window.sessionStorage);
  } catch {
    // Storage is turned off, which leaves the position to the browser.
  }
}
