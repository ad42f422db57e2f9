// Each trait finds the first place in the output that some tool needs help with. A profile says what to do about it.

import type { Message } from "../../analyze/messages/index.js";
import type { Place } from "../../diagnostics.js";
import { originOf } from "../../json/edit.js";
import { asList, asObject, own } from "../../json/value.js";
import { discriminatingName, isOnlyRef, UNION_KEYWORDS } from "../../openapi/keywords.js";
import { isMergePatch } from "../../openapi/media-types.js";
import type { Node } from "../../openapi/node.js";
import { childrenOf, labelOf } from "../../openapi/node.js";
import { nodesWith } from "../../openapi/tree.js";
import type { Shape } from "../../schema/index.js";
import {
  domainOfField,
  hasChildren,
  isNull,
  nullableBranchOf,
  parentUsedBy,
  partsOf,
  takesNull,
  unionBranchesOf,
  wholeOf,
} from "../../schema/index.js";
import { closure } from "../../support/graph.js";
import type { Facts } from "../facts.js";
import { isTaggedWrongly, nonNullBranches } from "../repair.js";
import { findInterfaceClash, findPropertyClashes, unusedNamesFor } from "./clashes.js";

export interface Sighting {
  /** A sentence without its end, such as "Pet-Patch.tags is a list in a PATCH". */
  words: string;
  place: Place;
  /** The value of a setting that depends on the document, such as a list of new names. */
  value?: string;
}

type Trait = (facts: Facts) => Sighting | undefined;

const at = (node: Node | undefined, predicate: string): Sighting | undefined =>
  node && { words: `${labelOf(node)} ${predicate}`, place: { container: node.value } };

const first =
  (
    among: (facts: Facts) => Node[],
    predicate: string,
    has: (node: Node, facts: Facts) => unknown = () => true,
  ): Trait =>
  (facts) =>
    at(
      facts.once(among).find((node) => has(node, facts)),
      predicate,
    );

const reached = ({ output }: Facts): Node[] => [...output().reached()];
const heads = (facts: Facts): Node[] =>
  [...facts.hierarchies().byDiscriminator.keys()].filter((head) => facts.once(reached).includes(head));
const unions = ({ tree }: Facts): Node[] => nodesWith(tree, (keyword) => UNION_KEYWORDS.includes(keyword));
const patches = ({ output }: Facts): Message[] =>
  output().messages.filter(({ kind, context }) => kind === "request" && context.view === "patch");

function optionalInPatch(facts: Facts): Node[] {
  const inPatch = closure(
    facts.once(patches).map(({ schema }) => schema),
    facts.output().leadsTo,
  );
  return [...inPatch].filter(
    ({ role, parent, key }) =>
      role === "property" && !facts.shapes.of(parent as Node).fields.get(String(key))?.requiredBy.length,
  );
}

const is = (type: string, schema: Node, { domainOf }: Facts): boolean =>
  domainOf(schema).types?.includes(type) ?? false;

const inBody = (message: Message | undefined, predicate: string): Sighting | undefined =>
  message && { words: `${message.operation.label} ${predicate}`, place: { container: message.holder.value } };

export const swagger: Trait = ({ tree }) =>
  tree.grammar.version === "2.0"
    ? { words: "The document is Swagger 2.0", place: { container: tree.root.value, key: "swagger" } }
    : undefined;

export const patch: Trait = (facts) => inBody(facts.once(patches)[0], "takes a part of a resource");

export const mergePatch: Trait = ({ output }) =>
  inBody(
    output().messages.find(({ mediaTypes }) => mediaTypes.some(isMergePatch)),
    "takes application/merge-patch+json",
  );

/** The `x-nullable` of `unsetProperty` lets no null through. */
export const nullInPatch = first(optionalInPatch, "may be null in a PATCH", (schema, { domainOf }) => {
  const { value } = schema;
  const isOurs = value["x-nullable"] === true && !value["x-omitempty"] && !own(originOf(value), "x-nullable");
  return !isOurs && takesNull(schema, domainOf);
});

export const nullListInPatch = first(
  optionalInPatch,
  "is a list or a map of objects, and may be null in a PATCH",
  (schema, { shapes, domainOf }) =>
    takesNull(schema, domainOf) &&
    shapes.of(nullableBranchOf(schema) ?? schema).contents.some((each) => shapes.of(each).fields.size > 0),
);

export const hierarchy = first(heads, "has a discriminator");

export const swaggerHierarchy = first(
  heads,
  "has a discriminator in Swagger 2.0",
  (_, { tree }) => tree.grammar.version === "2.0",
);

const hasUnlistedValues = (union: Node, { shapes, domainOf }: Facts): boolean =>
  unionBranchesOf(union).some(
    (branch) =>
      !isNull(branch) && !domainOfField(shapes.of(branch), discriminatingName(union.value) as string, domainOf).values,
  );

export const unlistedValues = first(
  heads,
  "has branches that have no enum on the discriminator property",
  (union, facts) => facts.read().has(union) && hasUnlistedValues(union, facts),
);

export const familyInRequest: Trait = ({ output, analysis, sent }) => {
  const { hierarchies } = output();
  const kept = [...hierarchies.byDiscriminator].filter(
    ([head, each]) => hasChildren(each) && analysis.settings.keep.includes(wholeOf(head).name ?? ""),
  );
  return at(kept.find(([head]) => sent().has(head))?.[0], "has a discriminator and children");
};

export const parentAsValue: Trait = (facts) => {
  const parentOf = (schema: Node): Node | undefined => parentUsedBy(schema, facts.hierarchies());
  const isNeeded = !facts.analysis.settings.familyUnions && facts.hierarchies().byDiscriminator.size > 0;
  const use = isNeeded ? facts.once(reached).find(parentOf) : undefined;
  return at(use, `may be any child of ${use && parentOf(use)?.name}`);
};

export const lookalikeBranches = first(
  heads,
  "has branches that only its discriminator tells apart",
  (union, facts) => {
    const shapes = nonNullBranches(union, "oneOf").map((branch) => facts.shapes.of(branch));
    const fits = (payload: Shape, branch: Shape): boolean =>
      payload !== branch &&
      [...branch.fields.values()].every(({ name, requiredBy }) => requiredBy.length === 0 || payload.fields.has(name));
    return (
      facts.read().has(union) &&
      hasUnlistedValues(union, facts) &&
      shapes.some((one) => shapes.some((other) => fits(one, other)))
    );
  },
);

export const renamedChild = first(
  heads,
  "is a parent whose children are sent under other names",
  (head, facts) => facts.sent().has(head) && isTaggedWrongly(head, facts),
);

export const optionalProperty = first(optionalInPatch, "may be left out of a PATCH");

export const loneParent = first(
  reached,
  "has properties beside an allOf of one parent",
  ({ value }) => value.properties && asList(value.allOf).length === 1 && isOnlyRef(asList(value.allOf)[0]),
);

export const loosened = first(
  unions,
  "has become an anyOf, since a payload could match two of its branches",
  ({ value }) =>
    "anyOf" in value && !("oneOf" in value) && !own(originOf(value), "anyOf") && own(originOf(value), "oneOf"),
);

export const anyObjectInAnyOf = first(unions, "has an object without properties in its anyOf", (union, facts) => {
  const branches = nonNullBranches(union, "anyOf");
  return (
    branches.length > 1 &&
    branches.some(
      (branch) => is("object", branch, facts) && partsOf(branch).every(({ children }) => children.length === 0),
    )
  );
});

export const listBesideLaxObject = first(
  unions,
  "is a oneOf of a list and an object that requires nothing",
  (union, facts) => {
    const branches = union.value.discriminator === undefined ? childrenOf(union, "oneOf") : [];
    const isLax = ({ fields }: Shape): boolean =>
      fields.size > 0 && [...fields.values()].every(({ requiredBy }) => requiredBy.length === 0);
    return (
      branches.some((branch) => is("array", branch, facts)) && branches.some((branch) => isLax(facts.shapes.of(branch)))
    );
  },
);

/** Only a property that a branch lacks counts. */
export const propertiesBesideOneOf = first(unions, "has properties beside its oneOf", (union, { shapes }) => {
  const objects = childrenOf(union, "oneOf").map((branch) => shapes.of(branch).fields);
  const names = Object.keys(asObject(union.value.properties)).filter(
    (name) => name !== discriminatingName(union.value),
  );
  return names.some((name) => objects.some((fields) => fields.size > 0 && !fields.has(name)));
});

export const interfaceClash: Trait = ({ tree }) =>
  at(findInterfaceClash(tree), "gets an interface for its arguments whose name is taken");

export const propertyNameClash: Trait = ({ tree, shapes }) => {
  const clashing = findPropertyClashes(tree, shapes);
  const sighting = at(clashing[0], "has the field name of another property");
  return sighting && { ...sighting, value: unusedNamesFor(clashing, tree) || "<property>=<name>" };
};
