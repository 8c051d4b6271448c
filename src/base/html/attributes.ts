import { decodeHTMLAttribute } from 'entities/decode';
import type { Span } from '../spans.js';
import type { Tag } from './tags.js';

/** An attribute of a tag. Its span runs from the name to the end of the value. */
export interface Attribute extends Span {
  /** In lower case. */
  readonly name: string;
  /** With entities decoded. */
  readonly value: string;
}

const ATTRIBUTE = /([^\s/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;

export function attributesOf({ name, start, attributeText }: Tag): Attribute[] {
  const offset = start + '<'.length + name.length;
  const attributes: Attribute[] = [];
  ATTRIBUTE.lastIndex = 0;
  for (let found = ATTRIBUTE.exec(attributeText); found !== null; found = ATTRIBUTE.exec(attributeText)) {
    const value = found[2] ?? found[3] ?? found[4] ?? '';
    attributes.push({
      name: found[1]!.toLowerCase(),
      value: value.includes('&') ? decodeHTMLAttribute(value) : value,
      start: offset + found.index,
      end: offset + ATTRIBUTE.lastIndex,
    });
  }
  return attributes;
}

export function attributeOf(tag: Tag, name: string): Attribute | undefined {
  if (tag.attributeText === '') return undefined;
  return attributesOf(tag).find((attribute) => attribute.name === name);
}
