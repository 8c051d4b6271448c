import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Engine } from '../../dist/vtl/index.js';
import { missingPeers, requirePeer } from './contenders.mjs';
import { median } from './measure.mjs';

const read = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');
const SLICE_MS = 300;

const CATALOGUE_IN_ETA = `<h1><%= it.shop.name %></h1>
<table>
<% it.items.forEach((item, i) => { %>
<tr class="<%= i % 2 ? 'even' : 'odd' %>"><td><%= i + 1 %></td><td><a href="/items/<%= item.id %>/"><%= item.name %></a></td>
<td><% if (item.sale) { %><s><%= item.was %></s> <% } %><%= item.price %></td><td><%= item.note ?? '' %></td><td>
<% item.tags.forEach((tag, j) => { %><%= tag.toUpperCase() %><% if (j < item.tags.length - 1) { %>, <% } %><% }) %></td></tr>
<% }) %>
</table>`;

/** Each parses once, and returns a function that renders. */
const ENGINES = {
  vsite(source) {
    const template = new Engine().compile(source);
    return (data) => template.render(data);
  },
  velocityjs(source) {
    const { parse, Compile } = requirePeer('velocityjs');
    // It knows $foreach, but not the older $velocityHasNext.
    const ast = parse(
      source.replace('$velocityHasNext', '$foreach.hasNext').replaceAll('$velocityCount', '$foreach.count'),
    );
    const template = new Compile(ast, { escape: false });
    return (data) => template.render({ ...data });
  },
  eta() {
    const eta = new (requirePeer('eta').Eta)({ autoEscape: false });
    const template = eta.compile(CATALOGUE_IN_ETA);
    return (data) => eta.render(template, data);
  },
};

function rendersPerSecond(render, data) {
  const start = performance.now();
  let count = 0;
  // Searching the result makes the engine pay for joining its pieces.
  for (; performance.now() - start < SLICE_MS; count++) assert.ok(!render(data).includes('\0'));
  return (count * 1000) / (performance.now() - start);
}

export function engine({ rounds }) {
  const data = JSON.parse(read('catalogue.json'));
  const names = Object.keys(ENGINES).filter((name) => !missingPeers.has(name));
  const renders = names.map((name) => ENGINES[name](read('catalogue.vm')));
  const outputs = renders.map((render) => render(data).replace(/\s/g, ''));
  for (const output of outputs) assert.equal(output, outputs[0], 'the engines must do the same job');

  const rates = names.map(() => []);
  for (let round = 0; round <= rounds; round++)
    renders.forEach((render, index) => rates[index].push(rendersPerSecond(render, data)));
  const [ours, ...peers] = rates.map(([, ...warm]) => median(warm));
  console.log('\ncatalogue.vm, parsed once');
  [ours, ...peers].forEach((rate, index) => {
    const ratio = index === 0 ? '' : `   vsite is ${(ours / rate).toFixed(2)} times as fast`;
    console.log(`  ${names[index].padEnd(11)}${rate.toFixed(0).padStart(7)} renders/s${ratio}`);
  });
}
