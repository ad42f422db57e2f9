// Drafts a schema, and all that is written inside it, for one context.

import type { SchemaContext } from "../../analyze/scopes/index.js";
import { edit } from "../../json/edit.js";
import { nameAfterPlace } from "../../openapi/new-schemas.js";
import type { Node } from "../../openapi/node.js";
import { componentOf } from "../../openapi/node.js";
import { withRefUnwrapped } from "../../openapi/null.js";
import { UNSET } from "../../openapi/pending.js";
import { AS_WRITTEN, type Draft } from "../model/index.js";
import { withoutEmptiedMembers } from "./all-of.js";
import { composed, edited, embedded, linked, type Projector } from "./draft.js";
import { ownKeywords, withProhibitions } from "./keywords.js";
import { withMapping } from "./mapping.js";
import { withMarkersOverruled, withMarkersStripped } from "./markers.js";
import { asRemovable, withNullsRefused } from "./null.js";
import { withPreconditions } from "./preconditions.js";
import { withDefinitions, withReference, withTarget } from "./references.js";
import { withOneOfLoosened, withSoleBranch } from "./unions.js";

export function draftSchema(node: Node, context: SchemaContext, projector: Projector): Draft {
  const { analysis } = projector;
  const children = node.children.map((child) => draftSubschema(child, context, projector));
  let draft = composed(node, ownKeywords(node, context, projector), children);
  // Each step edits the result of the one before. Most find nothing to do.
  draft = withDefinitions(draft, node, projector);
  draft = withOneOfLoosened(draft, node, context, projector);
  if (context.dropsDefault && analysis.settings.liftDefaults && node.value.default !== undefined) {
    draft = edited(draft, withRefUnwrapped);
  }
  draft = withPreconditions(draft, node, context.scope);
  draft = withProhibitions(draft, node, context.scope, projector);
  draft = withNullsRefused(draft, node, context, analysis);
  draft = withSoleBranch(draft, node, context.scope, projector);
  draft = withMapping(draft, node, context, projector);
  draft = withMarkersStripped(draft, analysis);

  return node.target
    ? withReference(draft, node, context, projector)
    : withoutEmptiedMembers(draft, node, context.scope, projector);
}

/** Drafts a schema that stands inside the projection at hand. */
export function draftNested(node: Node, context: SchemaContext | typeof AS_WRITTEN, projector: Projector): Draft {
  if (!projector.analysis.isAffected(node)) return node.value;
  if (node.isTarget) return embedded(node, context, projector);
  return context === AS_WRITTEN ? draftAsWritten(node, projector) : draftSchema(node, context, projector);
}

/** `undefined` if the view does not have it. */
function draftSubschema(child: Node, context: SchemaContext, projector: Projector): Draft | undefined {
  const { scope, isBulk, dropsDefault } = context;
  switch (child.role) {
    case "definition":
      return child.value;
    case "test":
      return draftNested(child, AS_WRITTEN, projector);
    case "part":
      return draftNested(child, { scope, isBulk, dropsDefault, isMember: true }, projector);
    case "branch":
      // The keys of `dependentSchemas` are names of properties.
      if (!scope.has(child) || (typeof child.key === "string" && scope.isDeleted(child.key))) return undefined;
      return draftNested(child, { scope: scope.branch(child), isBulk, dropsDefault }, projector);
    default:
      return child.role === "property" && scope.isDeleted(String(child.key))
        ? undefined
        : draftValue(child, context, projector);
  }
}

/** Drafts the schema of a property, an item or a map's value. */
function draftValue(node: Node, { scope, isBulk }: SchemaContext, projector: Projector): Draft {
  const { unsetLists, dereference } = projector.analysis.settings;
  const mustStayUnset = unsetLists === true && !dereference && scope.mayLeaveOutCollection(node);
  if (!projector.analysis.isAffected(node) && !scope.isMergePatch && !mustStayUnset) return node.value;
  const isProperty = node.role === "property";
  const context = { ...scope.member(node, isBulk), dropsDefault: scope.dropsDefault(node) };
  let draft = draftNested(node, context, projector);
  if (isProperty) draft = withMarkersOverruled(draft, node, scope, projector.analysis);
  if (mustStayUnset)
    draft = edited(draft, (schema) =>
      edit(schema, { [UNSET]: nameAfterPlace(node).slice(componentOf(node)?.name?.length) }),
    );
  return scope.isMergePatch && projector.analysis.settings.nullRemoves !== false
    ? asRemovable(draft, node, scope, () => draftItems(node, context, projector), projector)
    : draft;
}

/** The items of the list that a schema refers to, if they are simple enough to be repeated beside the reference. */
function draftItems(list: Node, { scope, isBulk }: SchemaContext, projector: Projector): Draft {
  const item = scope.shape.contents.find(({ keyword }) => keyword === "items");
  const isRepeatable = item?.children.length === 0 && scope.enters(list);
  return isRepeatable ? draftSchema(item, { scope: scope.inner(item, isBulk) }, projector) : {};
}

/** Drafts a schema that no view changes. Its references lead to schemas that stay as written too. */
export function draftAsWritten(node: Node, projector: Projector): Draft {
  const { hierarchies } = projector.analysis;
  const children = node.children.map((child) =>
    child.role === "definition" ? child.value : draftNested(child, AS_WRITTEN, projector),
  );
  const draft = withMarkersStripped(
    withDefinitions(composed(node, node.value, children), node, projector),
    projector.analysis,
  );
  for (const member of hierarchies.byDiscriminator.get(node)?.members ?? [])
    projector.connect(member, AS_WRITTEN, "member", node);

  if (!node.target) return draft;
  const edge = projector.connect(node.target, AS_WRITTEN, "ref", node);
  return linked(draft, (schema, links) => withTarget(schema, links?.target(edge)));
}
