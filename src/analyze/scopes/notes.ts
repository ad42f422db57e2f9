// Notes about fields that the split handles correctly, but whose author may have meant something else.

import type { Report } from "../../diagnostics.js";
import { labelOf, type Node } from "../../openapi/node.js";
import { VIEWS } from "../../openapi/views.js";
import { type Field, isDeletingKey, isNull, partsOf, SHAPELESS, unionBranchesOf } from "../../schema/index.js";
import { closure } from "../../support/graph.js";
import { CAUSES, type Rules } from "../rules/index.js";
import type { Scope } from "./scope.js";

const NONE: readonly Node[] = [];

/** Reports the warnings and notes about a field that an operation reaches. */
export function reportField(field: Field, scope: Scope, rules: Rules, report: Report): void {
  const { name, requiredBy, declarations } = field;
  const rule = scope.rule(name);
  if (rule?.diagnostic) report.add(rule.diagnostic.code, rule.diagnostic.message, rule.diagnostic.place);
  if (!rule || rule.presence === "optional" || scope.view === "read") return;
  const isLifted = rule.presence === "never" && isDeletingKey(rule.cause);
  for (const requirer of isLifted ? requiredBy : NONE) {
    const keeping = VIEWS.filter((view) =>
      rule.cause === "readOnly" ? view === "read" : rules.of(scope.shape, view).get(name)?.presence !== "never",
    );
    if (keeping.some((view) => rules.reach.includes(view, requirer))) continue;
    const message = `Only requests use ${labelOf(requirer)}, and they do not send the ${name} that it requires, which ${CAUSES[rule.cause].predicate}.`;
    report.add("lifted-required", message, { container: requirer.value, key: "required" });
  }
  const declaration = declarations[0];
  if (rule.presence === "required" && declaration && !declaration.isPlain && scope.enters(declaration)) {
    if (!isAllLeftOut(declaration, scope.inner(declaration), rules)) return;
    const message = `${labelOf(declaration)} is required in a request, but all that it holds is left out of that request.`;
    report.add("nothing-to-send", message, { container: declaration.value });
  }
}

/** Whether a value has properties or branches, itself or in its items, and the view has none of them. */
function isAllLeftOut(schema: Node, scope: Scope, rules: Rules): boolean {
  const union =
    scope.shape.branches.length > 0
      ? partsOf(schema)
          .flatMap(unionBranchesOf)
          .filter((branch) => !isNull(branch))
      : [];
  if (union.length > 1 && union.every((branch) => rules.sources.isMarkedOut(branch, scope.view))) return true;
  const values = closure([scope], (here) => [
    ...here.branches.map((branch) => here.branch(branch)),
    ...here.shape.contents.filter(({ role }) => role === "item").map((item) => here.inner(item)),
  ]);
  let hasLost = false;
  for (const here of values) {
    const isScalar = (branch: Node): boolean => here.branch(branch).shape === SHAPELESS && !isNull(branch);
    if (here.shape.contents.some(({ role }) => role === "mapValue") || here.branches.some(isScalar)) return false;
    for (const { name, declaredBy } of here.shape.fields.values()) {
      if (declaredBy.length > 0 && !here.isAbsent(name)) return false;
      hasLost ||= declaredBy.length > 0;
    }
  }
  return hasLost;
}
