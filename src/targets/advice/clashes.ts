// Different names in a document that become one name in openapi-generator's code, where only a setting helps.

import { asString } from "../../json/value.js";
import { folded, NameRegistry, pascalCased } from "../../openapi/names.js";
import { childOf, type Node } from "../../openapi/node.js";
import { operationsIn, parametersOf, sentMediaTypeOf, tagsOf } from "../../openapi/operations.js";
import type { Tree } from "../../openapi/tree.js";
import type { Shapes } from "../../schema/index.js";
import { cached, distinct, groupBy } from "../../support/collections.js";

/** An operation for whose arguments `typescript-fetch` exports an interface, such as `GetPetRequest`, whose name is taken. */
export function findInterfaceClash(tree: Tree): Node | undefined {
  const classes = new Set([...tree.schemas.keys()].map(pascalCased));
  const methodOf = ({ value }: Node): string => pascalCased(asString(value.operationId) ?? "");
  const operations = operationsIn(tree).filter((each) => childOf(each, "requestBody") || parametersOf(each).length > 0);
  const byMethod = groupBy(operations, methodOf);
  return operations.find((operation) => {
    const method = methodOf(operation);
    const namesakes = (method && byMethod.get(method)) || [operation];
    if (distinct(namesakes.flatMap(tagsOf)).length > 1) return true;
    // The generator itself avoids a clash with the operation's own body.
    const mediaType = sentMediaTypeOf(operation);
    const body = pascalCased((mediaType && childOf(mediaType, "schema"))?.target?.name ?? "");
    return method !== "" && classes.has(`${method}Request`) && body !== `${method}Request`;
  });
}

/** The properties whose field has the name of another in the same object, as `_id` has that of `id`. */
export function findPropertyClashes(tree: Tree, shapes: Shapes): Node[] {
  const known = new Map<string, string>();
  const fieldName = (name: string): string =>
    cached(known, name, () => pascalCased(name.replace(/^@/, "at_").replaceAll("$", "dollar")));
  const objects = tree.nodes.filter(({ kind, value }) => kind === "schema" && (value.properties || value.allOf));
  return objects.flatMap((object) => {
    const declared = [...shapes.of(object).fields.values()].flatMap(({ declarations }) => declarations[0] ?? []);
    const groups = [...groupBy(declared, ({ key }) => fieldName(String(key))).values()];
    return groups.flatMap((all) =>
      all.sort((one, other) => String(one.key).length - String(other.key).length).slice(1),
    );
  });
}

/** The value of `--name-mappings` that gives these properties unused names. A name that a shell would act on is left out. */
export function unusedNamesFor(properties: Node[], { nodes }: Tree): string {
  const registry = new NameRegistry(nodes.flatMap(({ role, key }) => (role === "property" ? String(key) : [])));
  const names = distinct(properties.map(({ key }) => String(key))).filter((name) => /^[\w./@-]+$/.test(name));
  return names.map((name) => `${name}=${registry.claim(folded(name))}`).join();
}
