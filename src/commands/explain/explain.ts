import type { Report } from "../../diagnostics.js";
import { asObject, asString } from "../../json/value.js";
import type { Node } from "../../openapi/node.js";
import { VIEWS } from "../../openapi/views.js";
import type { Run } from "../../pipeline.js";
import type { NamedVariant } from "../../split/split.js";
import { distinct } from "../../support/collections.js";
import { didYouMean } from "../../support/words.js";
import { findCauses } from "./causes.js";
import { FieldTables } from "./fields.js";
import type { Explanation, FieldExplanation, SchemaExplanation, VariantExplanation } from "./model.js";
import { explainOperations } from "./operations.js";

/**
 * With names, explains those schemas and their nested fields. Without, explains every schema and only its own fields.
 */
export function explainRun(run: Run, names: readonly string[], report: Report, locator = report.locator): Explanation {
  const { analysis, variants } = run;
  const chosen =
    names.length > 0
      ? schemasNamed(names, run, report)
      : distinct([...analysis.tree.schemas.values(), ...variants.keys()]);
  const { output, operations, usersOf } = explainOperations(run, locator);
  const changed = [...variants].filter(([, made]) => made.some(({ isChanged }) => isChanged));
  const causes = new Map(findCauses(analysis, changed).map((found, index) => [changed[index]?.[0], found]));
  const tables = new FieldTables(analysis, locator, names.length > 0);
  const schemas = chosen.map((schema): SchemaExplanation => {
    const made = (variants.get(schema) ?? []).filter(({ name }) => output.tree.schemas.has(name));
    // If a view has several variants, use the first with the usual rules, whose name has no number.
    const ownerless = made.filter(({ ruleOwner }) => ruleOwner === undefined);
    const preferred = [...ownerless.filter(({ ruleSet }) => ruleSet === "usual"), ...ownerless];
    const scopes: NamedVariant["scopes"] = Object.assign({}, ...preferred.toReversed().map((each) => each.scopes));
    for (const view of made.flatMap((variant) => VIEWS.filter((each) => variant.scopes[each])))
      scopes[view] ??= analysis.scopes.of(schema, view);
    const fields = tables.of(schema, scopes);
    return {
      name: schema.name ?? made[0]?.name ?? "",
      ...locator.locate({ container: schema.value }),
      variants: made.map((variant) => ({
        name: variant.name,
        views: variant.views,
        operations: usersOf(variant.name),
        ...((variant.ruleOwner !== undefined || variant.ruleSet !== "usual") && {
          differences: differencesOf(tables.of(schema, variant.scopes), fields),
        }),
      })),
      causes: causes.get(schema)?.map(({ text }) => text) ?? [],
      views: VIEWS.filter((view) => scopes[view]),
      fields,
    };
  });
  const used = new Set(
    (names.length > 0 ? schemas : []).flatMap((schema) => schema.variants.flatMap((variant) => variant.operations)),
  );
  const title = asString(asObject(run.document.info).title) ?? "";
  return {
    title,
    schemas,
    operations: names.length > 0 ? operations.filter(({ label }) => used.has(label)) : operations,
  };
}

function differencesOf(fields: FieldExplanation[], usual: FieldExplanation[]): VariantExplanation["differences"] {
  const usualCells = new Map(usual.map(({ path, cells }) => [path, cells]));
  return fields.flatMap(({ path, cells }) => {
    const differing = VIEWS.filter(
      (view) => cells[view] && cells[view].presence !== usualCells.get(path)?.[view]?.presence,
    );
    return differing.length > 0
      ? { path, cells: Object.fromEntries(differing.map((view) => [view, cells[view]])) }
      : [];
  });
}

/** A variant's name selects the schema that it was made from. */
function schemasNamed(names: readonly string[], { analysis, variants }: Run, report: Report): Node[] {
  const byName = new Map([
    ...[...variants].flatMap(([schema, made]) => made.map(({ name }) => [name, schema] as const)),
    ...analysis.tree.schemas,
  ]);
  for (const name of names.filter((each) => !byName.has(each))) {
    report.add("unknown-name", `There is no schema "${name}".${didYouMean(name, analysis.tree.schemas.keys())}`);
  }
  report.stopOnErrors();
  return distinct(names.map((name) => byName.get(name) as Node));
}
