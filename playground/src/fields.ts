// The table of `explain`, for one schema.
import type { FieldExplanation, SchemaExplanation } from "../../src/commands/explain/model.js";
import { differencesIn, noteOn } from "../../src/commands/explain/wording.js";
import { element } from "./dom.js";

export function fieldsOf(schema: SchemaExplanation | undefined): HTMLElement[] {
  if (!schema) return [element("p", {}, "There are no named schemas to show.")];
  const { views, variants, fields, causes } = schema;
  const note = noteOn(schema);
  if (note) return [element("p", {}, note)];
  const heading = (view: (typeof views)[number]): HTMLElement =>
    element(
      "th",
      { scope: "col" },
      view,
      element("small", {}, variants.find((variant) => variant.views.includes(view))?.name ?? ""),
    );
  const row = ({ path, cells }: FieldExplanation): HTMLElement => {
    const reasons = new Set(Object.values(cells).flatMap(({ reason }) => reason?.text ?? []));
    const presences = views.map((view) =>
      element("td", { className: cells[view]?.presence ?? "" }, cells[view]?.presence ?? ""),
    );
    return element(
      "tr",
      {},
      element("th", { scope: "row" }, path),
      ...presences,
      element("td", {}, [...reasons].join(", ")),
    );
  };
  const head = element(
    "tr",
    {},
    element("th", { scope: "col" }, "Field"),
    ...views.map(heading),
    element("th", { scope: "col" }, "Why"),
  );
  const remarks = [
    ...causes.filter((cause) => cause.startsWith("through ")).map((cause) => `It also splits ${cause}.`),
    ...variants.flatMap((variant) => differencesIn(variant).map((line) => `In ${variant.name}, ${line}.`)),
  ];
  return [
    element("table", {}, element("thead", {}, head), element("tbody", {}, ...fields.map(row))),
    ...remarks.map((line) => element("p", {}, line)),
  ];
}
