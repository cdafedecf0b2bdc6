import { type Child, element } from "./elements.js";

interface Shortcut {
  readonly does: string;
  act(): void;
}

const SHORTCUTS = new Map<string, Shortcut>([
  ["/", { does: "search", act: focusSearch }],
  ["j", { does: "next", act: () => move(1) }],
  ["k", { does: "previous", act: () => move(-1) }],
  ["c", { does: "copy the rerun line", act: () => find("#copy")?.click() }],
  ["Escape", { does: "back", act: () => find("[rel=up]")?.click() }],
]);

export function listenForKeys(): void {
  addEventListener("keydown", (event) => {
    const { key, target } = event;
    if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
    if (target instanceof HTMLSelectElement) return;
    const leaveSearch = key === "Enter" || key === "ArrowDown" ? SHORTCUTS.get("j") : undefined;
    const shortcut = target instanceof HTMLInputElement ? leaveSearch : SHORTCUTS.get(key);
    if (!shortcut) return;
    event.preventDefault();
    shortcut.act();
  });
}

export function drawKeys(): Child {
  return Array.from(SHORTCUTS, ([key, { does }]) => element("span", {}, element("kbd", {}, key), ` ${does}`));
}

function find(selector: string): HTMLElement | null {
  return document.querySelector(selector);
}

function focusSearch(): void {
  const focus = (): void => find("input")?.focus();
  if (find("input")) return focus();
  addEventListener("hashchange", focus, { once: true });
  location.hash = "";
}

/** Opens a neighbour of the test that is open, or moves the focus through a list. */
function move(by: 1 | -1): void {
  if (find(".pager")) return find(by > 0 ? "[rel=next]" : "[rel=prev]")?.click();
  const rows = [...document.querySelectorAll<HTMLElement>(".row, .more:not([hidden])")];
  rows[rows.findIndex((row) => row === document.activeElement) + by]?.focus();
}
