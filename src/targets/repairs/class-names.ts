// Repairs that rename a schema, because the generator cannot use its name for a class.

import { edit } from "../../json/edit.js";
import { asString } from "../../json/value.js";
import { folded, pascalCased } from "../../openapi/names.js";
import { nameAfterPlace } from "../../openapi/new-schemas.js";
import type { Node } from "../../openapi/node.js";
import { nodesWith } from "../../openapi/tree.js";
import type { Hierarchy } from "../../schema/index.js";
import { mayBeObject } from "../../schema/index.js";
import { distinct, groupBy, sortedBy } from "../../support/collections.js";
import { closure } from "../../support/graph.js";
import type { Facts } from "../facts.js";
import { isReserved } from "../profile.js";
import type { Edit } from "../repair.js";
import { nonNullBranches, repair } from "../repair.js";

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

/** Of `JobDTO` and `JobDto`, one is written to a file of the wrong name, or over the other. XTRF, Telnyx. */
export const sameClassName = repair(["document"], (_, facts) => {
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
});

/** A branch named `File` or `Error` is not imported. Box, iQualify. */
export const reservedBranch = repair(["document"], (_, facts) => {
  const isOneOfSeveral = ({ keyword, parent }: Node): boolean =>
    keyword === "oneOf" && nonNullBranches(parent as Node, keyword).length > 1;
  const branches = nodesWith(facts.tree, "$ref").filter((ref) => isOneOfSeveral(withoutList(ref)));
  return renaming(
    branches.flatMap(({ target }) =>
      target && isClass(target) && isReserved(nameOf(target), facts.profile) ? target : [],
    ),
    "Model",
    facts,
  );
});

/** A schema named `Date` or `Map` is confused with Java's class. Google's documents, Appwrite. */
export const javaClassName = repair(["document"], (_, facts) => {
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
});

/** Whether a schema's name may be a discriminator value, or is in `--keep`. */
function isFixed(schema: Node, { hierarchies, kept }: Facts): boolean {
  const isSelectedByName = ({ members, mapping }: Hierarchy): boolean =>
    members.includes(schema) && ![...mapping.values()].includes(schema);
  return kept.has(schema) || [...hierarchies().byDiscriminator.values()].some(isSelectedByName);
}

function renaming(schemas: Node[], suffix: string, facts: Facts): Edit | undefined {
  const names = distinct(schemas)
    .filter((schema) => !isFixed(schema, facts))
    .map(nameOf)
    .sort();
  if (names.length === 0) return undefined;
  return (document, rewrite) => {
    for (const name of names) rewrite.rename(name, name + suffix);
    return document;
  };
}

/**
 * openapi-python-client names each class after its schema's `title`, and skips a second one of that name. FastAPI gives
 * `Item-Input` and `Item-Output` the title `Item`. Each such schema gets its own name as its title.
 */
export const sharedTitle = repair(["title"], (node, facts) =>
  node.value.title !== node.name && facts.once(withSharedTitles).has(node)
    ? (schema) => edit(schema, { title: node.name })
    : undefined,
);

function withSharedTitles({ tree, domainOf }: Facts): Set<Node> {
  const classes = [...tree.schemas.values()].filter(
    (schema) => mayBeObject(domainOf(schema)) || domainOf(schema).values !== undefined,
  );
  const byClassName = groupBy(classes, ({ value, name = "" }) => folded(asString(value.title) ?? name));
  const clashing = [...byClassName.values()].filter(({ length }) => length > 1).flat();
  // A new title may in turn be another schema's.
  return closure(clashing, ({ name = "" }) => byClassName.get(folded(name)) ?? []);
}
