// Repairs that rename a schema, because the generator cannot use its name for a class. `table.ts` says what each is for.

import { editAt, entriesOf, objectOf } from "../../json/edit.js";
import { refTo } from "../../json/pointer.js";
import type { JsonObject } from "../../json/value.js";
import { schemaPath, schemaSection } from "../../openapi/grammar.js";
import { folded, NameRegistry, pascalCased } from "../../openapi/names.js";
import { nameAfterPlace } from "../../openapi/new-schemas.js";
import type { Node } from "../../openapi/node.js";
import { mapPointers, type Relink } from "../../openapi/pointers.js";
import { mappedSchema, nodesWith } from "../../openapi/tree.js";
import { TYPESCRIPT_NAMES } from "../../options/generators.js";
import type { Hierarchy } from "../../schema/index.js";
import { distinct, groupBy, sortedBy } from "../../support/collections.js";
import { nonNullBranches } from "./common.js";
import type { Edit, Facts, Finder } from "./model.js";

/** The classes that Java's models import, and the names that the generator takes for types of its own. */
const JAVA_NAMES = [
  ...["Array", "Arrays", "BigDecimal", "ByteArray", "Date", "DateTime", "Map", "Objects", "Override", "Set", "String"],
  ...["JSON", "JsonArray", "JsonElement", "JsonObject", "JsonProperty", "Timestamp", "URI", "UUID"],
];
/** Only its API classes, and the models of a `oneOf`, import these. */
const JAVA_API_NAMES = ["Pair", "Type"];

const nameOf = ({ name = "" }: Node): string => name;

function isClass({ value }: Node): boolean {
  return ["properties", "allOf", "oneOf", "anyOf", "enum"].some((keyword) => keyword in value);
}

/** The schema around a list, if this is the list's items. */
function withoutList(schema: Node): Node {
  return schema.role === "item" && schema.parent ? withoutList(schema.parent) : schema;
}

export const sameClassName: Finder = (_, facts) => {
  const { schemas, nodes } = facts.tree;
  const inline = nodes
    .filter(({ role, value }) => role === "property" && value.properties && !value.title)
    .map(nameAfterPlace);
  const inlineClasses = new Map(inline.map((name) => [folded(name), pascalCased(name)]));
  // An inline object whose class would have exactly the same name gets a number.
  const differsOnlyByCase = (name: string): boolean =>
    (inlineClasses.get(folded(name)) ?? pascalCased(name)) !== pascalCased(name);
  const groups = groupBy(sortedBy(schemas.values(), nameOf), (schema) => folded(nameOf(schema)));
  const clashing = [...groups.values()].flatMap((all) => {
    // The name stays with a schema that cannot be renamed, or else with one that gets a class.
    const rank = (schema: Node): number => (isFixed(schema, facts) ? 0 : isClass(schema) ? 1 : 2);
    const [first, ...others] = all.toSorted((one, other) => rank(one) - rank(other));

    if (!first || !isClass(first)) return [];
    return differsOnlyByCase(nameOf(first)) ? all : others;
  });

  return renaming(clashing, "", facts);
};

export const reservedBranch: Finder = (_, facts) => {
  const isReserved = (schema: Node): boolean =>
    isClass(schema) && TYPESCRIPT_NAMES.includes(pascalCased(nameOf(schema)));
  const isOneOfSeveral = ({ keyword, parent }: Node): boolean =>
    keyword === "oneOf" && nonNullBranches(parent as Node, keyword).length > 1;
  const branches = nodesWith(facts.tree, "$ref").filter((ref) => isOneOfSeveral(withoutList(ref)));
  return renaming(
    branches.flatMap(({ target }) => (target && isReserved(target) ? target : [])),
    "Model",
    facts,
  );
};

export const javaClassName: Finder = (_, facts) => {
  const { tree } = facts;
  const isUsedByApi = (schema: Node): boolean =>
    nodesWith(tree, "$ref").some(
      (ref) => ref.target === schema && [undefined, "branch"].includes(withoutList(ref).role),
    );
  const isTaken = (schema: Node): boolean => {
    const className = pascalCased(nameOf(schema));
    return (
      schema.name === "file" ||
      JAVA_NAMES.includes(className) ||
      (JAVA_API_NAMES.includes(className) && isUsedByApi(schema))
    );
  };
  return renaming(
    [...tree.schemas.values()].filter((schema) => isClass(schema) && isTaken(schema)),
    "Model",
    facts,
  );
};

/** Whether a schema's name may be a discriminator value, or is in `--keep`. */
function isFixed(schema: Node, { hierarchies, kept }: Facts): boolean {
  const isSelectedByName = ({ members, mapping }: Hierarchy): boolean =>
    members.includes(schema) && ![...mapping.values()].includes(schema);
  return kept.has(schema) || [...hierarchies().byDiscriminator.values()].some(isSelectedByName);
}

/** A name that is taken even with the suffix gets a number. */
function renaming(schemas: Node[], suffix: string, facts: Facts): Edit | undefined {
  const { grammar, schemas: all } = facts.tree;
  const oldNames = distinct(schemas)
    .filter((schema) => !isFixed(schema, facts))
    .map(nameOf)
    .sort();
  if (oldNames.length === 0) return undefined;
  const registry = new NameRegistry(all.keys());
  const names = new Map(oldNames.map((name) => [name, registry.claim(name + suffix)]));
  const relink: Relink = ({ text }) => {
    const name = names.get(mappedSchema(facts.tree, text)?.name ?? "");
    return name && refTo(schemaPath(grammar, name));
  };
  return (document) =>
    editAt(mapPointers(document, "document", grammar, relink) as JsonObject, schemaSection(grammar), (section) =>
      objectOf(
        entriesOf(section).map(([name, schema]) => [names.get(name) ?? name, schema]),
        section,
      ),
    );
}
