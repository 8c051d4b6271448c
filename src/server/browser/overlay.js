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

/** A shadow root keeps the page's styles and the overlay's apart. */
function createOverlay() {
  const host = document.createElement('vsite-overlay');
  const root = host.attachShadow({ mode: 'open' });
  root.innerHTML = `<link rel="stylesheet" href="${new URL('overlay.css', import.meta.url)}">
    <button class="badge" aria-haspopup="dialog"></button>
    <dialog class="vsite" aria-label="Errors in the site"><button class="close">Close</button><main></main></dialog>`;
  const dialog = root.querySelector('dialog');
  root.querySelector('.badge').addEventListener('click', () => dialog.showModal());
  root.querySelector('.close').addEventListener('click', () => dialog.close());
  document.documentElement.append(host);
  return root;
}
