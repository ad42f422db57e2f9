// The tables of `explain`, for one schema or operation.
import type { BodyField, SchemaExplanation } from "../../src/commands/explain/model.js";
import { differencesIn, inlineBodiesOf, noteOn } from "../../src/commands/explain/wording.js";
import { element } from "./dom.js";
import type { Subject } from "./protocol.js";

type Column = [view: keyof BodyField["cells"], subtitle: string];

/** A longer name of a schema, repeated in each heading, would leave no room for the rows. */
const MAX_REPEATED = 14;

export function fieldsOf(subject: Subject | undefined): HTMLElement[] {
  if (!subject) return [element("p", {}, "No schema or body has fields to show.")];
  if ("name" in subject) return ofSchema(subject);
  return inlineBodiesOf(subject).map(({ title, view, fields }) => table(fields, [[view, title]]));
}

function ofSchema(schema: SchemaExplanation): HTMLElement[] {
  const { name, views, variants, fields, causes } = schema;
  const note = noteOn(schema);
  const columns = views.map((view): Column => {
    const variant = variants.find((each) => each.views.includes(view))?.name ?? "";
    return [view, name.length > MAX_REPEATED && variant !== name ? variant.replace(name, "…") : variant];
  });
  const reasons = causes.filter((cause) => note || cause.startsWith("through "));
  const differences = variants.flatMap((variant) =>
    differencesIn(variant).map((line) => `In ${variant.name}, ${line}.`),
  );
  return [
    ...reasons.map((cause) => element("p", { className: "reason" }, `Why: ${cause}.`)),
    note ? element("p", {}, note) : table(fields, columns),
    ...differences.map((line) => element("p", {}, line)),
  ];
}

function table(fields: BodyField[], columns: Column[]): HTMLElement {
  const heading = (...content: (Node | string)[]): HTMLElement => element("th", { scope: "col" }, ...content);
  const head = [
    heading("Field"),
    ...columns.map(([view, subtitle]) => heading(view, element("small", {}, subtitle))),
    heading("Why"),
  ];
  const row = ({ path, cells }: BodyField): HTMLElement => {
    const reasons = new Set(Object.values(cells).flatMap(({ reason }) => reason?.text ?? []));
    const presences = columns.map(([view]) => cells[view]?.presence ?? "");
    return element(
      "tr",
      { className: reasons.size > 0 ? "reason" : "" },
      element("th", { scope: "row" }, path),
      ...presences.map((presence) => element("td", { className: presence }, presence)),
      element("td", {}, [...reasons].join(", ")),
    );
  };
  const body = element("tbody", {}, ...fields.map(row));
  return element("table", {}, element("thead", {}, element("tr", {}, ...head)), body);
}

/** Scrolls the first reason into view, without moving the page. */
export function revealFirstReason(pane: HTMLElement): void {
  pane.scrollTop = 0;
  const reason = pane.querySelector(".reason");
  if (!reason) return;
  const [{ top, bottom }, box] = [reason.getBoundingClientRect(), pane.getBoundingClientRect()];
  const headHeight = reason.closest("table")?.tHead?.offsetHeight ?? 0;
  if (bottom > box.bottom) pane.scrollTop = top - box.top - headHeight;
}
