import { SaxesParser } from 'saxes';

export interface XmlElement {
  name: string;
  namespace: string;
  attributes: Record<string, string>;
  text: string;
  children: XmlElement[];
}

/** Parses with saxes, which throws for whatever is not well-formed XML. */
export function parseXml(xml: string) {
  const open: XmlElement[] = [{ name: '', namespace: '', attributes: {}, text: '', children: [] }];
  const parser = new SaxesParser({ xmlns: true });
  parser.on('opentag', ({ local, uri, attributes }) => {
    const values = Object.fromEntries(Object.values(attributes).map(({ name, value }) => [name, value]));
    const element = { name: local, namespace: uri, attributes: values, text: '', children: [] };
    open.at(-1).children.push(element);
    open.push(element);
  });
  parser.on('text', (text) => (open.at(-1).text += text));
  parser.on('closetag', () => open.pop());
  parser.write(xml).close();
  return open[0].children[0];
}

export const childrenNamed = (parent: XmlElement, name: string) =>
  parent.children.filter((child) => child.name === name);

/** The text of a child that must be there exactly once. */
export function onlyText(parent: XmlElement, name: string) {
  const found = childrenNamed(parent, name);
  if (found.length !== 1) throw new Error(`<${parent.name}> has ${found.length} of <${name}>`);
  return found[0].text;
}
