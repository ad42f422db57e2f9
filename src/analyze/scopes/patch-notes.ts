// Notes about what stays in a schema written for PATCH, although it may only have been copied from the resource.

import type { Report } from "../../diagnostics.js";
import { childrenOf, labelOf, type Node } from "../../openapi/node.js";
import { inlinePartsOf } from "../../schema/index.js";
import { listOf } from "../../support/words.js";
import { isIdentifier } from "./json-api.js";
import { isEnvelope } from "./patch.js";
import type { Scope } from "./scope.js";
import type { Scopes } from "./scopes.js";

export function reportPatchSchema(schema: Node, scope: Scope, scopes: Scopes, report: Report): void {
  if (scope.view !== "patch" || scope.isPartial(schema)) return;
  const properties = inlinePartsOf(schema).flatMap((part) => childrenOf(part, "properties"));
  for (const property of properties.filter((each) => !each.isPlain && !scope.isDeleted(String(each.key)))) {
    const hasDefault = scope.rules.sources.markersOf(property).default && !scopes.hasFixedValue(property, scope.shape);
    if (!hasDefault || scope.dropsDefault(property)) continue;
    const message = `${labelOf(property)} keeps its default in a PATCH, since the resource has no such property.`;
    report.add("patch-default", message, { container: property.value });
  }
  reportRequired(schema, scope, scopes, report);
}

function reportRequired(schema: Node, scope: Scope, scopes: Scopes, report: Report): void {
  const lister = inlinePartsOf(schema).find(({ value }) => value.required !== undefined);
  const required = [...scope.shape.fields.keys()].filter((name) => scope.isRequired(name));
  const couldBeOptional = (name: string): boolean =>
    scope.rule(name)?.cause === "written" && !scope.shape.discriminating.includes(name);
  const isMeant = scope.position.jsonApi !== undefined || isIdentifier(scope.shape) || isEnvelope(scope);
  if (!lister || isMeant || !required.some(couldBeOptional)) return;
  if (!scopes.inputs.patchSchemas.isRequiredAtCreation(schema, required)) return;
  const message = `${labelOf(schema)} requires ${listOf(required, "and", 4)}, as creating the resource does, so a PATCH must always send as much.`;
  report.add("patch-required", message, { container: lister.value, key: "required" });
}
