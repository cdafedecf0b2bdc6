// The page is built from elements and text nodes, and parses no markup, so a user's text stays text.
import type { PageStatus } from "../page-data.js";

export type Child = Node | string | false | undefined | readonly Child[];

/** An attribute that is `true` is set to nothing, and one that is `false` is left out. */
type Attributes = { readonly [name: string]: string | number | boolean | undefined };

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) made.setAttribute(name, value === true ? "" : String(value));
  }
  append(made, children);
  return made;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren();
  append(parent, children);
}

function append(parent: Element, child: Child): void {
  if (typeof child === "string" || child instanceof Node) parent.append(child);
  else if (child) for (const one of child) append(parent, one);
}

export function button(
  attributes: Attributes,
  onClick: () => unknown,
  ...children: Child[]
): HTMLButtonElement {
  const made = element("button", { type: "button", ...attributes }, children);
  made.addEventListener("click", onClick);
  return made;
}

/** Text in which each mark, such as `‹CR›`, stands out. */
export function marked(text: string): Child {
  return text
    .split(/(‹[^‹›\n]{1,40}›)/)
    .map((piece, at) => (at % 2 === 0 ? piece : element("span", { class: "unseen" }, piece)));
}

const SIGNS: { readonly [status in PageStatus]: string } = {
  passed: "✔",
  failed: "✘",
  errored: "!",
  skipped: "○",
  cancelled: "⊘",
};

export function sign(status: PageStatus): HTMLElement {
  return element("span", { class: `sign ${status}`, role: "img", "aria-label": status }, SIGNS[status]);
}

export function formatCount(count: number, thing: string): string {
  return `${count.toLocaleString("en")} ${thing}${count === 1 ? "" : "s"}`;
}
