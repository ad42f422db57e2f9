// Rewrites a part, and all that is written inside it, for one usage. References are left to the linker.
import type { Analysis } from "../analyze/analyze.js";
import { isInertLeaf } from "../analyze/composition.js";
import { membersIn } from "../analyze/families.js";
import { isBodyParameter, needsNoView, type Site, siteOf } from "../analyze/messages.js";
import type { Scope } from "../analyze/scope.js";
import type { Report } from "../diagnostics.js";
import { edit, filterMembers, replaceMember } from "../json/edit.js";
import { asList, isObject, type Json, type JsonObject } from "../json/value.js";
import { DEFINITIONS, isAssertion, isBareRef } from "../openapi/keywords.js";
import { withSiblingsCounted } from "../openapi/null.js";
import { childOf, mapChildren, type Part } from "../openapi/tree.js";
import { isPatch } from "../openapi/views.js";
import { withoutEmptiedMembers } from "./all-of.js";
import { withChoiceLoosened, withSoleBranch } from "./choices.js";
import { withMapping } from "./mapping.js";
import { acceptsNull, inheritsNull, withNull, withNullRefused, withNullsRefused } from "./null.js";
import { applyRules } from "./object.js";
import { Parents } from "./parents.js";
import { withPathBody } from "./path-body.js";
import { asBranchCopy, withMarkersOverruled, withoutMarkers } from "./property.js";
import { AS_WRITTEN, isUse, type Linker, type Usage, type Use } from "./usage.js";

export class Rewriter {
  private readonly parents: Parents;

  constructor(
    private readonly analysis: Analysis,
    private readonly report: Report,
    isMergedAway: (ref: Part) => boolean,
  ) {
    this.parents = new Parents(analysis, isMergedAway);
  }

  rewrite(part: Part, usage: Usage, linker: Linker): JsonObject {
    if (usage === AS_WRITTEN) return this.asWritten(part, linker);
    return isUse(usage) ? this.schema(part, usage, linker) : this.structure(part, usage, linker);
  }

  private nested(part: Part, usage: Usage, linker: Linker): JsonObject {
    return part.isTarget ? linker.embed(part, usage) : this.rewrite(part, usage, linker);
  }

  private structure(part: Part, site: Site, linker: Linker): JsonObject {
    const { tree, settings, scopes } = this.analysis;
    let value = mapChildren(part, (child) => {
      // Components are put in place afterwards, and a path's body belongs to its operations.
      if (
        child.kind === "components" ||
        child.name !== undefined ||
        (part.kind === "pathItem" && isBodyParameter(child))
      )
        return child.value;
      if (child.kind !== "schema") {
        const inner = siteOf(child, site, tree, settings);
        return needsNoView(child, inner, settings) ? child.value : this.nested(child, inner, linker);
      }
      const isNonEmpty = isPatch(site.mode) && settings.nonEmptyPatch;
      return this.nested(child, { ...scopes.ofMessage(child, site), isNonEmpty }, linker);
    });
    if (part.kind === "pathItem") value = withPathBody(part, value, site, linker, this.analysis);
    const schema = isObject(value.encoding) ? childOf(part, "schema") : undefined;
    if (schema && isObject(value.encoding)) {
      const { scope } = scopes.ofMessage(schema, site);
      const encoding = filterMembers(value.encoding, (name) => !scope.deletesFrom(schema, name));
      if (encoding !== value.encoding) {
        value = edit(value, { encoding: Object.keys(encoding).length > 0 ? encoding : undefined });
      }
    }
    const linked = part.target && linker.refer(part.target, site, "ref", part);
    return isObject(linked) ? edit(linked, edit(value, { $ref: undefined })) : withRef(value, linked);
  }

  private schema(part: Part, use: Use, linker: Linker): JsonObject {
    const { analysis, parents } = this;
    let value = tidied(
      part,
      mapChildren(part, (child) => this.subschema(child, use, linker)),
    );
    value = withChoiceLoosened(part, value, use, linker, analysis);
    value = applyRules(part, value, use, { analysis, parents, report: this.report });
    value = withNullsRefused(part, value, use, analysis);
    value = withSoleBranch(part, value, use, analysis);
    const family = value.discriminator === undefined ? undefined : analysis.families.byDiscriminator.get(part);
    if (family) {
      const refer = (member: Part): string | undefined =>
        linker.refer(member, parents.ofMember(member, part, use), "member", part) as string | undefined;
      const members = membersIn(family, part, (branch) => use.scope.has(branch));
      value = withMapping(value, family, new Map(members.map((member) => [member, refer(member)])), analysis);
    }
    if (analysis.settings.stripMarkers) value = withoutMarkers(value);
    const emptiedParent = (member: Part): JsonObject | undefined =>
      member.target &&
      linker.emptied(member.target, parents.ofReference(member, member.target, { ...use, isNonEmpty: false }).usage);
    if (!part.target) return withoutEmptiedMembers(part, value, emptiedParent, analysis);
    const { usage, need } = parents.ofReference(part, part.target, use);
    const target = linker.refer(part.target, usage, need, part);
    const linked = withTarget(value, isObject(target) ? asBranchCopy(part, target, use.scope, analysis) : target);
    const requiresMore = asList(value.required).some((name) => !asList(part.value.required).includes(name));
    return requiresMore ? withSiblingsCounted(linked, analysis.tree.grammar.version) : linked;
  }

  private subschema(child: Part, use: Use, linker: Linker): Json | undefined {
    const { scope, isBulk, dropsDefault } = use;
    const name = String(child.key);
    switch (child.role) {
      case "definition":
        return linker.define(child);
      case "test":
        return this.nested(child, AS_WRITTEN, linker);
      case "part":
        return this.nested(child, { scope, isBulk, dropsDefault, isMember: true }, linker);
      case "branch":
        if (!scope.has(child) || (typeof child.key === "string" && scope.isDeleted(name))) return undefined;
        return this.nested(child, { scope: scope.branch(child), isBulk, dropsDefault }, linker);
      case "property": {
        if (scope.isDeleted(name)) return undefined;
        if (isInertLeaf(child) && !isPatch(scope.mode)) return child.value;
        const inner = {
          scope: scope.inner(child),
          isBulk: scope.mergesItems(child),
          dropsDefault: scope.isPartial(child.parent as Part),
        };
        const value = withMarkersOverruled(child, this.nested(child, inner, linker), scope, this.analysis);
        return this.asRemovable(child, value, scope, inner, linker);
      }
      default: {
        const inner = { scope: scope.inner(child, isBulk) };
        return this.asRemovable(child, this.nested(child, inner, linker), scope, inner, linker);
      }
    }
  }

  private asRemovable(part: Part, value: JsonObject, owner: Scope, use: Use, linker: Linker): JsonObject {
    const { analysis } = this;
    const { version } = analysis.tree.grammar;
    const isRemovable = owner.isRemovable(part);
    const isRefused = !isRemovable && part.role === "property" && inheritsNull(String(part.key), owner, analysis);
    if (!(isRemovable || isRefused) || acceptsNull(part, owner, version)) return value;
    const [ref] = [part, ...(isBareWrapper(part) ? part.children : [])].filter((each) => isBareRef(each.value));
    const isVariantNullable = isRemovable && version === "3.0" && ref !== undefined && linker.isNullable(ref);
    // A wrapper that the author wrote may have a `type` of its own, so it gains null in any case.
    if (isVariantNullable && ref === part) return value;
    const nullable = this.nullable(part, value, use, linker);
    return isRefused ? withNullRefused(nullable, analysis) : nullable;
  }

  /** Without a linker, the part is a named schema, which has its own `items`. */
  nullable(part: Part, value: JsonObject, { scope, isBulk }: Use, linker?: Linker): JsonObject {
    // A 3.0 wrapper around a list must have `items`, and generators read those instead of the list's own.
    const items = (): JsonObject => {
      const item = scope.shape.contents.find(({ keyword }) => keyword === "items");
      const isRepeatable = linker && item?.children.length === 0 && scope.enters(part);
      return isRepeatable ? this.rewrite(item, { scope: scope.inner(item, isBulk) }, linker) : {};
    };
    return withNull(part, value, items, this.analysis);
  }

  private asWritten(part: Part, linker: Linker): JsonObject {
    const { families, settings } = this.analysis;
    const value = mapChildren(part, (child) =>
      child.role === "definition" ? linker.define(child) : this.nested(child, AS_WRITTEN, linker),
    );
    for (const member of families.byDiscriminator.get(part)?.members ?? [])
      linker.refer(member, AS_WRITTEN, "member", part);
    const stripped = settings.stripMarkers ? withoutMarkers(tidied(part, value)) : tidied(part, value);
    return part.target ? withTarget(stripped, linker.refer(part.target, AS_WRITTEN, "ref", part)) : stripped;
  }
}

function isBareWrapper({ children, value }: Part): boolean {
  return (
    children.length === 1 && Object.keys(value).every((key) => key === "allOf" || key === "type" || !isAssertion(key))
  );
}

/** Without the `$defs` that have lost all their entries. */
function tidied(part: Part, value: JsonObject): JsonObject {
  if (value === part.value) return value;
  const isEmptied = (key: string): boolean =>
    value[key] !== part.value[key] && Object.keys(value[key] ?? {}).length === 0;
  return DEFINITIONS.some(isEmptied)
    ? filterMembers(value, (key) => !(DEFINITIONS.includes(key) && isEmptied(key)))
    : value;
}

function withRef(value: JsonObject, ref: string | undefined): JsonObject {
  return ref === undefined ? value : edit(value, { $ref: ref });
}

/** A schema with its `$ref` changed, or replaced by a copy of the target. */
function withTarget(schema: JsonObject, target: string | JsonObject | undefined): JsonObject {
  if (!isObject(target)) return withRef(schema, target);
  const siblings = edit(schema, { $ref: undefined });
  if (Object.keys(siblings).every((key) => !isAssertion(key) && !(key in target))) return edit(target, siblings);
  return replaceMember(edit(schema, { allOf: undefined }), "$ref", { allOf: [target, ...asList(schema.allOf)] });
}
