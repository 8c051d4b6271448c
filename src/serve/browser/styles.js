/* global document, location */

const withoutHash = (path) => path.replace(/-[A-Z\d]{8}\.css$/, '');

/** Loads the page's own style sheets again. Rejects where only a reload can show the change. */
export async function swapStyleSheets(version, bundles) {
  const links = [...document.querySelectorAll('link[rel~="stylesheet"][href]:not([disabled])')].filter(
    ({ href }) => new URL(href).origin === location.origin,
  );
  const importsInline = [...document.querySelectorAll('style')].some(({ textContent }) => /@import/.test(textContent));
  if (importsInline) throw new Error('A <style> imports a sheet.');
  await Promise.all(links.map((link) => swap(link, version, bundles)));
}

/** The old sheet stays until the new one is there, so the page never shows without styles. */
function swap(link, version, bundles) {
  const url = new URL(link.href);
  url.pathname = bundles.find((path) => withoutHash(path) === withoutHash(url.pathname)) ?? url.pathname;
  url.searchParams.set('v', version);
  const fresh = link.cloneNode();
  fresh.href = url.href;
  fresh.removeAttribute('integrity');
  return new Promise((resolve) => {
    const replace = () => resolve(link.remove());
    fresh.addEventListener('load', replace);
    // A sheet that has been deleted should stop applying, too.
    fresh.addEventListener('error', replace);
    link.after(fresh);
  });
}
