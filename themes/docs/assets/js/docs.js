// Shows readers where they are, in the sidebar and in the outline.

function centreCurrentPage(sidebar) {
  const current = sidebar.querySelector('[aria-current=page]');
  if (current) sidebar.scrollTop = current.offsetTop - sidebar.clientHeight / 2;
}

function followHeadings(links) {
  const headingOf = (link) => document.getElementById(link.getAttribute('href').slice(1));
  function mark() {
    const passed = links.findLast((link) => {
      const box = headingOf(link)?.getBoundingClientRect();
      return box?.height > 0 && box.top < innerHeight / 4;
    });
    for (const link of links) link.ariaCurrent = link === passed ? 'true' : null;
  }
  addEventListener('scroll', mark, { passive: true });
  mark();
}

document.querySelectorAll('.sidebar').forEach(centreCurrentPage);
followHeadings([...document.querySelectorAll('.outline a')]);
