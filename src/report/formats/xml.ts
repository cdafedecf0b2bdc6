import type { Output } from "../format.js";

type Attributes = Readonly<Record<string, string | number | undefined>>;

/** An element's texts must have been through `visible`: XML has no way to write most control codes. */
export interface Element {
  readonly name: string;
  readonly attributes: Attributes;
  readonly children: readonly Element[];
  readonly lines: readonly string[];
}

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export function writeXml(root: Element, output: Output): void {
  output.write('<?xml version="1.0" encoding="UTF-8"?>\n');
  writeElement(root, "", output);
}

export function element(
  name: string,
  attributes: Attributes,
  children: readonly Element[] = [],
  lines: readonly string[] = [],
): Element {
  return { name, attributes, children, lines };
}

function writeElement({ name, attributes, children, lines }: Element, indent: string, output: Output): void {
  const pairs = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${escape(String(value))}"`,
  );
  const start = `${indent}<${name}${pairs.join("")}`;
  if (lines.length > 0) return output.write(`${start}>${escape(lines.join("\n"))}</${name}>\n`);
  if (children.length === 0) return output.write(`${start}/>\n`);
  output.write(`${start}>\n`);
  for (const child of children) writeElement(child, `${indent}  `, output);
  output.write(`${indent}</${name}>\n`);
}

function escape(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character] ?? character);
}
