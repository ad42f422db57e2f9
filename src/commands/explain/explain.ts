import type { Analysis } from "../../analyze/index.js";
import type { Message, Operation, OperationRule } from "../../analyze/messages/index.js";
import { CAUSES } from "../../analyze/rules/index.js";
import type { Locator, Report } from "../../diagnostics.js";
import { asObject, asString } from "../../json/value.js";
import type { Node } from "../../openapi/node.js";
import { VIEWS } from "../../openapi/views.js";
import type { Run } from "../../pipeline.js";
import { describeMessage, indexOutput, type Output } from "../../split/output.js";
import type { NamedVariant } from "../../split/split.js";
import { addTo, cached, distinct, groupBy } from "../../support/collections.js";
import { closure } from "../../support/graph.js";
import { didYouMean } from "../../support/words.js";
import { findCauses } from "./causes.js";
import { FieldTables } from "./fields.js";
import type {
  Explanation,
  FieldExplanation,
  OperationExplanation,
  SchemaExplanation,
  VariantExplanation,
} from "./model.js";

/**
 * With names, explains those schemas and their nested fields. Without, explains every schema and only its own fields.
 */
export function explainRun(run: Run, names: readonly string[], report: Report, locator = report.locator): Explanation {
  const { analysis, variants } = run;
  const chosen =
    names.length > 0
      ? schemasNamed(names, run, report)
      : distinct([...analysis.tree.schemas.values(), ...variants.keys()]);
  const output = indexOutput(run.document, analysis);
  const { operations, users } = usageIn(output, analysis, locator);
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
        operations: users.get(variant.name) ?? [],
        ...((variant.ruleOwner !== undefined || variant.ruleSet !== "usual") && {
          differences: differencesOf(tables.of(schema, variant.scopes), fields),
        }),
      })),
      causes: causes.get(schema)?.map(({ text }) => text) ?? [],
      views: VIEWS.filter((view) => scopes[view]),
      fields,
    };
  });
  const used = new Set(schemas.flatMap((schema) => schema.variants.flatMap((variant) => variant.operations)));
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

/** The first rule for a path wins. */
function rulesOf({ rules }: Operation, locator: Locator): OperationExplanation["rules"] {
  return [...groupBy(rules, ({ side, path }) => `${side} ${path}`).values()].map(([rule]) => {
    const { side, path, presence, cause, place } = rule as OperationRule;
    return {
      side,
      path,
      presence: presence === "never" ? "absent" : presence,
      reason: { text: CAUSES[cause].label, ...locator.locate(place) },
    };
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

function usageIn(
  output: Output,
  analysis: Analysis,
  locator: Locator,
): { operations: OperationExplanation[]; users: Map<string, string[]> } {
  const references = new Map<Node, Node[]>();
  /** The named schemas that a schema refers to directly. */
  const namedIn = (root: Node): Node[] =>
    cached(references, root, () => {
      const reached = closure([root], (schema) =>
        schema !== root && schema.name !== undefined ? [] : output.leadsTo(schema),
      );
      return [...reached].filter((schema) => schema !== root && schema.name !== undefined);
    });
  const namesIn = (messages: Message[]): Node[] => distinct(messages.flatMap(({ schema }) => namedIn(schema)));
  const users = new Map<string, string[]>();
  const byOperation = groupBy(output.messages, ({ operation }) => operation);
  const ruled = new Map(
    analysis.operations.filter(({ rules }) => rules.length > 0).map((each) => [each.label, rulesOf(each, locator)]),
  );
  const operations = output.operations.map((operation): OperationExplanation => {
    const { label, node } = operation;
    const messages = byOperation.get(operation) ?? [];
    for (const { name } of closure(namesIn(messages), namedIn)) addTo(users, name as string, label);
    const bodies = groupBy(
      messages.filter(({ kind }) => kind === "request" || kind === "response"),
      (message) => `${describeMessage(message)} ${message.context.view}`,
    );
    const operationId = asString(node.value.operationId);
    return {
      label,
      ...(operationId !== undefined && { operationId }),
      bodies: [...bodies.values()].map((alike) => {
        const [first] = alike as [Message];
        return {
          message: describeMessage(first),
          view: first.context.view,
          variants: namesIn(alike).map(({ name }) => name as string),
        };
      }),
      ...(ruled.has(label) && { rules: ruled.get(label) }),
    };
  });
  return { operations, users };
}
