// Draws the diagrams of hooks/code-mermaid.vm. The package is the site's own: npm install mermaid
import mermaid from 'mermaid';

const prefersDark = matchMedia('(prefers-color-scheme: dark)');
const diagrams = Array.from(document.querySelectorAll('.mermaid-figure > .mermaid'), (source) => ({
  source,
  drawing: document.createElement('div'),
}));
let count = 0;

function isDark() {
  const schemes = document.querySelector('meta[name=color-scheme]')?.content ?? 'light';
  return schemes.includes('dark') && (prefersDark.matches || !schemes.includes('light'));
}

async function draw() {
  mermaid.initialize({ startOnLoad: false, suppressErrorRendering: true, theme: isDark() ? 'dark' : 'neutral' });
  for (const { source, drawing } of diagrams) {
    try {
      const { svg, bindFunctions } = await mermaid.render(`diagram-${++count}`, source.textContent);
      drawing.innerHTML = svg;
      source.replaceWith(drawing);
      bindFunctions?.(drawing);
    } catch (error) {
      // A diagram with a mistake keeps its source, and the others are still drawn.
      console.error(error);
    }
  }
}

draw();
prefersDark.addEventListener('change', draw);
