// Repairs of one schema's own keywords. `table.ts` says what each is for.

import { edit, editAt, entriesOf, filterMembers, objectOf, replaceMember } from "../../json/edit.js";
import { refTo } from "../../json/pointer.js";
import { asList, asString, isObject, type Json, type JsonObject, stringsIn } from "../../json/value.js";
import { schemaPath, schemaSection } from "../../openapi/grammar.js";
import { isAssertion, typesIn, withoutIdentifiers } from "../../openapi/keywords.js";
import { NameRegistry } from "../../openapi/names.js";
import { type NewSchemas, nameAfterPlace } from "../../openapi/new-schemas.js";
import { isPointedInto, type Node } from "../../openapi/node.js";
import { withRefWrapped } from "../../openapi/null.js";
import { mapPointers, type Relink } from "../../openapi/pointers.js";
import { hasJsonSchemaDialect } from "../../openapi/version.js";
import { closure } from "../../support/graph.js";
import { classNameClashes } from "./clashes.js";
import type { Facts, Finder } from "./model.js";

export const assertsNothing = (schema: Json): boolean =>
  schema === true || (isObject(schema) && !Object.keys(schema).some(isAssertion));

/** The last resort. The value loses its type, and the client passes it on as it is. */
export const asAnyValue = (schema: JsonObject): JsonObject =>
  filterMembers(schema, (key) => key === "type" || !isAssertion(key));

/** Markdown shows `\/` as `/`. */
export const commentEnd: Finder = ({ value }) => {
  const description = asString(value.description);
  if (!description?.includes("*/")) return undefined;
  return (each) => edit(each, { description: description.replaceAll("*/", "*\\/") });
};

/** A scalar is copied. Anything else gets the name that the generator would give it. Inner targets go first. */
export const pointerIntoSchema: Finder = (node) => {
  const isNext = (target: Node): boolean => target.name === undefined && !target.children.some(isPointedInto);
  const { target } = node;
  if (target && isNext(target) && target.children.length === 0) {
    const copy = withoutIdentifiers(target.value);
    const hasOnlyNotes = assertsNothing(edit(node.value, { $ref: undefined }));
    return (schema) =>
      hasOnlyNotes
        ? replaceMember(
            schema,
            "$ref",
            filterMembers(copy, (key) => key === "$ref" || !(key in schema)),
          )
        : edit(withRefWrapped(schema), { allOf: [copy, ...asList(schema.allOf)] });
  }
  if (target && isNext(target)) {
    return (schema, added) => edit(schema, named(target, added));
  }
  if (!node.isTarget || !isNext(node) || node.children.length === 0) return undefined;
  return (_, added) => named(node, added);
};

function named(inline: Node, added: NewSchemas): JsonObject {
  return added.once(inline, () => added.add(nameAfterPlace(inline), inline.value));
}

/** A schema whose name may be a discriminator value keeps it. */
export const oneClassName: Finder = (_, { tree, hierarchies }) => {
  const { grammar, schemas } = tree;
  const isFixed = (schema: Node): boolean =>
    [...hierarchies().byDiscriminator.values()].some(({ members }) => members.includes(schema));
  const clashing = classNameClashes(tree, isFixed);
  if (clashing.length === 0) return undefined;
  const registry = new NameRegistry(schemas.keys());
  const names = new Map(clashing.map(({ name = "" }) => [name, registry.claim(name)]));
  const relink: Relink = ({ text }) => {
    const name = names.get(tree.schemaRefs.get(text)?.name ?? "");
    return name && refTo(schemaPath(grammar, name));
  };
  return (document) =>
    editAt(mapPointers(document, "document", grammar, relink) as JsonObject, schemaSection(grammar), (all) =>
      objectOf(
        entriesOf(all).map(([name, schema]) => [names.get(name) ?? name, schema]),
        all,
      ),
    );
};

export const usedInternalSchema: Finder = (node, facts) =>
  isInternal(node) && facts.once(publicNodes).has(node)
    ? (schema) => edit(schema, { "x-internal": undefined })
    : undefined;

const isInternal = ({ value, name, kind }: Node): boolean =>
  value["x-internal"] === true && (name !== undefined || kind === "operation");

/** What the generator writes code for, and all that this code refers to. */
function publicNodes({ tree }: Facts): Set<Node> {
  const isWritten = (node: Node): boolean => !isInternal(node) && (node.name === undefined || node.kind === "schema");
  return closure([tree.root], ({ children, target }) => [...children.filter(isWritten), target]);
}

export const allOfAnnotations: Finder = ({ value: { allOf } }) => {
  if (!Array.isArray(allOf) || !allOf.every(assertsNothing)) return undefined;
  const annotations: JsonObject = Object.assign({}, ...allOf.filter(isObject));
  return (schema) =>
    replaceMember(
      schema,
      "allOf",
      filterMembers(annotations, (key) => !(key in schema)),
    );
};

export const listAmongTypes: Finder = ({ value }) => {
  const types = Array.isArray(value.type) ? stringsIn(value.type) : [];
  const others = types.filter((type) => type !== "array" && !(type === "integer" && types.includes("number")));
  if (!types.includes("array") || others.every((type) => type === "null") || value.oneOf !== undefined)
    return undefined;
  return (schema) =>
    replaceMember(edit(schema, { items: undefined }), "type", {
      oneOf: [{ type: "array", items: schema.items ?? {} }, ...others.map((type) => ({ type }))],
    });
};

export const mapWithoutType: Finder = ({ value, role }, { tree }) => {
  if (!isObject(value.additionalProperties) || !hasJsonSchemaDialect(tree.grammar.version)) return undefined;
  const isOnlyMap = Object.keys(value).every((key) => key === "additionalProperties" || !isAssertion(key));
  return isOnlyMap && role !== "part" ? (schema) => edit(schema, { type: "object" }) : undefined;
};

export const onlyNullType: Finder = ({ value, role }) =>
  role === "property" && typesIn(value)?.join() === "null" ? (schema) => edit(schema, { type: undefined }) : undefined;
