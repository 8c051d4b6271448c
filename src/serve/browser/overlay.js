/* global document */

let overlay;

/**
 * Shows the site's errors as a button in the corner that opens them over the page. An empty `html` removes both.
 * The server has escaped all that `html` quotes.
 */
export function showErrors(html, { open }) {
  if (html === '') {
    overlay?.host.remove();
    overlay = undefined;
    return;
  }
  overlay ??= createOverlay();
  const main = overlay.querySelector('main');
  main.innerHTML = html;
  overlay.querySelector('.badge').textContent = main.querySelector('h1').textContent;
  if (open) overlay.querySelector('dialog').showModal();
}

/** Says in a corner why a build leaves this page out. */
export function markHidden(reason) {
  const root = createRoot('vsite-hidden', '<p class="hidden-mark" role="status"></p>');
  root.querySelector('p').textContent = `Not published: ${reason}`;
}

/** A shadow root keeps the page's styles and ours apart. */
function createRoot(name, html) {
  const root = document.createElement(name).attachShadow({ mode: 'open' });
  root.innerHTML = `<link rel="stylesheet" href="${new URL('overlay.css', import.meta.url)}">${html}`;
  document.documentElement.append(root.host);
  return root;
}

function createOverlay() {
  const root = createRoot(
    'vsite-overlay',
    `<button class="badge" aria-haspopup="dialog"></button>
    <dialog class="vsite" aria-label="Errors in the site"><button class="close">Close</button><main></main></dialog>`,
  );
  const dialog = root.querySelector('dialog');
  root.querySelector('.badge').addEventListener('click', () => dialog.showModal());
  root.querySelector('.close').addEventListener('click', () => dialog.close());
  return root;
}
