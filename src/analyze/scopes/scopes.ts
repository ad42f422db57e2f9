// Makes the scopes, and finds the one with which a message starts.

import type { Report } from "../../diagnostics.js";
import { isJsonApi, isMergePatch } from "../../openapi/media-types.js";
import type { Node } from "../../openapi/node.js";
import { componentOf } from "../../openapi/node.js";
import { byView, type View } from "../../openapi/views.js";
import type { Settings } from "../../options/options.js";
import type { Field } from "../../schema/index.js";
import {
  type Domain,
  domainFinder,
  domainOfField,
  namedThrough,
  nextSchemas,
  type Shape,
  type Structure,
} from "../../schema/index.js";
import { cached, distinct } from "../../support/collections.js";
import { leadsTo } from "../../support/graph.js";
import { governingMediaTypes, type MessageContext, returnedAround } from "../messages/index.js";
import {
  isMiss,
  type PathReader,
  type PlaceRule,
  type RuleSets,
  type Rules,
  readOperationRule,
} from "../rules/index.js";
import { ANYWHERE, type BodyPosition, keyOfPosition, withoutResponses, withRules } from "./body-position.js";
import { type Enclosing, enclosingFilter, NOTHING_ENCLOSING } from "./enclosing.js";
import { mergesBodyItems, type PatchDecision, type PatchedValue, type PatchInputs, partialOrWhole } from "./patch.js";
import type { PatchSchemas } from "./patch-schemas.js";
import { type SchemaContext, Scope } from "./scope.js";
import { reportTypeConflict } from "./type-conflicts.js";

/** What scopes are worked out from. */
export interface ScopeInputs extends Structure {
  ruleSets: RuleSets;
  settings: Settings;
  /** Without it, the rules that have a path do not count. */
  paths: PathReader | undefined;
  typeConflictIn: PatchInputs["typeConflictIn"];
  patchSchemas: PatchSchemas;
  forms(): ReadonlySet<Node>;
  report: Report;
}

/** There is one scope for each shape, view, position and enclosing object. */
export class Scopes {
  readonly domainOf: (schema: Node) => Domain = domainFinder();
  readonly enclosingFor = enclosingFilter();
  /** Most are keyed by their shape alone, which spares building a text. */
  private readonly known = byView(() => new Map<Shape | string, Scope>());
  private count = 0;

  constructor(readonly inputs: ScopeInputs) {}

  /** The scope of a schema at no particular place in a body. */
  of(schema: Node, view: View, kind?: Pick<BodyPosition, "isMergePatch" | "ruleSet">): Scope {
    const { isMergePatch, ruleSet } = kind ?? ANYWHERE;
    return this.get(this.inputs.shapes.of(schema), view, { ...ANYWHERE, isMergePatch, ruleSet });
  }

  ofMessage(schema: Node, context: MessageContext): SchemaContext {
    const { view, patching, rules } = context;
    const mediaTypes = governingMediaTypes(context);
    const { shapes, paths, settings, ruleSets } = this.inputs;
    const shape = shapes.of(schema);
    let position = mediaTypes.some(isJsonApi) ? { ...ANYWHERE, jsonApi: "document" as const } : ANYWHERE;
    if (paths) {
      const read = rules.map((rule) => readOperationRule(rule, schema, paths));
      position = withRules(
        position,
        read.filter((rule): rule is PlaceRule => !isMiss(rule)),
      );
    }
    if (view !== "patch") return { scope: this.get(shape, view, position) };

    const isNonEmpty = settings.nonEmptyPatch;
    if (mediaTypes.some(isMergePatch)) position = { ...position, isMergePatch: true };
    if (patching?.isAllPartial && ruleSets.allPartial) position = { ...position, ruleSet: "allPartial" };
    if (patching && !this.standsForShared(schema, position)) {
      const bodies = returnedAround(patching.operation);
      const wrapped = bodies.flatMap((body) => {
        const [only, other] = shapes.of(body).fields.values();
        return only && !other ? only.declarations : [];
      });
      const returned = distinct([...bodies, ...wrapped].flatMap(namedThrough));
      if (returned.length > 0) position = { ...position, returned };
    }
    if (this.inPatch({ shape, position }).isWhole) return { scope: this.whole(shape, position), isNonEmpty };
    return { scope: this.get(shape, view, position), isBulk: mergesBodyItems(shape, mediaTypes, shapes), isNonEmpty };
  }

  /** Decides whether a value is partial or whole, and gives a note if the reason would surprise the author. */
  inPatch(value: PatchedValue): PatchDecision {
    const { typeConflictIn, report } = this.inputs;
    const rules = this.rulesAt(value.position);
    const decision = partialOrWhole(value, { rules, typeConflictIn, isArray: this.isArray });
    if (typeof decision.reason === "object") reportTypeConflict(decision.reason, report);
    return decision;
  }

  /** The scope of a value that a PATCH replaces whole. */
  whole(shape: Shape, position: BodyPosition, enclosing?: Enclosing): Scope {
    const ruleSet = this.inputs.ruleSets.wholeInPatch ? "wholeInPatch" : "usual";
    return this.get(shape, "update", { ...position, isMergePatch: false, ruleSet }, enclosing);
  }

  get(shape: Shape, view: View, position: BodyPosition, enclosing = NOTHING_ENCLOSING): Scope {
    // A JSON:API resource identifier is whole wherever it stands.
    if (view === "patch" && position.jsonApi === "identifier") return this.whole(shape, position, enclosing);
    const key = position === ANYWHERE && enclosing === NOTHING_ENCLOSING ? "" : keyOfPosition(position) + enclosing.key;
    const identity = key === "" ? shape : `${shape.id} ${key}`;
    return cached(this.known[view], identity, () => new Scope(++this.count, this, shape, view, position, enclosing));
  }

  rulesAt({ ruleSet }: BodyPosition): Rules {
    return this.inputs.ruleSets[ruleSet] ?? this.inputs.ruleSets.usual;
  }

  /** Every value in a shared schema is partial, so there it does not matter which one is the resource. */
  positionFor(schema: Node, position: BodyPosition): BodyPosition {
    return position.returned && this.standsForShared(schema, position) ? withoutResponses(position) : position;
  }

  /** A constant's default overwrites nothing. Clients rely on a discriminator property's to say which branch they send. */
  hasFixedValue(property: Node, holder: Shape): boolean {
    if (property.role !== "property") return false;
    const name = String(property.key);
    return holder.discriminating.includes(name) || this.domainOfField(holder, name).values?.length === 1;
  }

  /** A request's variant from an earlier run, such as `Line-Input`, was a shared schema, even if only a PATCH still uses it. */
  isWrittenForPatch(schema: Node): boolean {
    return (
      this.inputs.ruleSets.usual.isOnlyInPatch(schema) && !/-(Input|Update)\d*$/.test(componentOf(schema)?.name ?? "")
    );
  }

  /** A list is replaced, so a shared schema in it keeps its defaults, and needs no variant for that. */
  isSharedItem(value: Node): boolean {
    if (value.role !== "item") return false;
    const list = value.parent as Node;
    return [...namedThrough(value), ...(list.name === undefined ? [] : [list])].some(
      (each) => !this.isWrittenForPatch(each),
    );
  }

  /** Whether a shared object has a default to lose, in itself or in the objects under its properties. */
  readonly hasSharedDefaults = leadsTo(
    (shape: Shape): Shape[] => {
      const { shapes, hierarchies } = this.inputs;
      const members = shape.discriminators.flatMap((head) =>
        shapes.of(head) === shape ? (hierarchies.byDiscriminator.get(head)?.members ?? []) : head,
      );
      const others = [...shape.contents.filter((each) => !this.isSharedItem(each)), ...shape.branches, ...members];
      return [
        ...this.sentFieldsOf(shape).map((field) => shapes.ofField(field, shape)),
        ...others.map((each) => shapes.of(each)),
      ];
    },
    (shape) => {
      const { sources } = this.inputs.ruleSets.usual;
      const hasDefault = (each: Node): boolean =>
        sources.markersOf(each).default !== undefined &&
        !this.isWrittenForPatch(each.parent as Node) &&
        !this.hasFixedValue(each, shape);
      return this.sentFieldsOf(shape).some(({ declarations }) => declarations.some(hasDefault));
    },
  );

  readonly leadsToMarker = leadsTo(
    (schema: Node) => nextSchemas(schema, this.inputs.hierarchies).filter((each) => each !== undefined),
    ({ role, value }) => role === "property" && (value.readOnly === true || value.writeOnly === true),
  );

  private sentFieldsOf(shape: Shape): Field[] {
    const rules = this.inputs.ruleSets.usual.of(shape, "update");
    return [...shape.fields.values()].filter(({ name }) => rules.get(name)?.presence !== "never");
  }

  domainOfField(shape: Shape, name: string): Domain {
    return domainOfField(shape, name, this.domainOf);
  }

  readonly isArray = (schema: Node): boolean => {
    const types = this.domainOf(schema).types?.filter((type) => type !== "null");
    return types
      ? types.join() === "array"
      : this.inputs.shapes.of(schema).contents.some(({ role }) => role === "item");
  };

  private standsForShared(schema: Node, position: BodyPosition): boolean {
    const { isShared } = this.rulesAt(position);
    return isShared(schema) || namedThrough(schema).some(isShared);
  }
}
