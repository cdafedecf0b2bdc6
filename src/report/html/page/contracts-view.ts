import type { PageData } from "../page-data.js";
import { linkTo } from "./address.js";
import { nameUse } from "./catalog.js";
import { type Child, element, formatCount } from "./elements.js";

/** For each contract, the options and commands that no test of this run used, and then those that some did. */
export function drawContracts({ contracts }: PageData): Child {
  return contracts.map(({ program, uses }, at) => {
    const unused = uses.filter(({ tests }) => tests.length === 0);
    const used = uses.filter(({ tests }) => tests.length > 0);
    const list = (title: string, kind: string, items: readonly Child[]): Child =>
      items.length > 0 && [
        element("h3", {}, title),
        element(
          "ul",
          { class: `uses ${kind}`, "aria-label": title },
          items.map((item) => element("li", {}, item)),
        ),
      ];
    return element(
      "section",
      { class: "contract" },
      element("h2", {}, program),
      element("progress", { value: used.length, max: uses.length, "aria-hidden": "true" }),
      element("p", {}, `The tests that ran used ${used.length} of its ${uses.length} options and commands.`),
      list(
        "Used by no test",
        "unused",
        unused.map(({ name }) => element("code", {}, name)),
      ),
      list(
        "Used",
        "used",
        used.map(({ name, tests }) => [
          element("code", {}, name),
          element(
            "a",
            { href: linkTo({ uses: nameUse(contracts, at, name) }) },
            formatCount(tests.length, "test"),
          ),
        ]),
      ),
    );
  });
}
