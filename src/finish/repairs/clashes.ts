// Different names in a document that become the same name in openapi-generator's code.

import { asString, stringsIn } from "../../json/value.js";
import { isForm } from "../../openapi/media-types.js";
import { folded, pascalCased } from "../../openapi/names.js";
import { childOf, childrenOf, followed, type Node } from "../../openapi/node.js";
import { inheritedParameters } from "../../openapi/parameters.js";
import type { Tree } from "../../openapi/tree.js";
import { partsOf, type Shapes } from "../../schema/index.js";
import { distinct, groupBy } from "../../support/collections.js";

export function operationsIn({ nodes }: Tree): Node[] {
  return nodes.filter(({ kind }) => kind === "operation");
}

/** An operation is written into one class for each of its tags. */
export function tagsOf({ value }: Node): string[] {
  const tags = distinct(stringsIn(value.tags).map(folded));
  return tags.length > 0 ? tags : ["default"];
}

function parametersOf(operation: Node): Node[] {
  return [...inheritedParameters(operation), ...childrenOf(operation, "parameters")].map(followed);
}

/** Whether `typescript-fetch` exports the interface for an operation's arguments under a name that is taken. */
export function interfaceClashFinder(tree: Tree): (operation: Node) => boolean {
  const classes = new Set([...tree.schemas.keys()].map(pascalCased));
  const byMethod = groupBy(operationsIn(tree), ({ value }) => pascalCased(asString(value.operationId) ?? ""));
  return (operation) => {
    const method = pascalCased(asString(operation.value.operationId) ?? "");
    const body = childOf(operation, "requestBody");
    if (!body && parametersOf(operation).length === 0) return false;
    if (tagsOf(operation).length > 1) return true;
    // The generator itself avoids a clash with the operation's own body.
    const [mediaType] = body ? childrenOf(followed(body), "content") : [];
    const own = pascalCased((mediaType && childOf(mediaType, "schema"))?.target?.name ?? "");
    const namesakes = method === "" ? [] : (byMethod.get(method) ?? []);
    return (
      (classes.has(`${method}Request`) && own !== `${method}Request`) || distinct(namesakes.flatMap(tagsOf)).length > 1
    );
  };
}

/** The inline enums that `typescript-fetch` exports under a name that is taken, such as `PetKindEnum` for `Pet.kind`. */
export function enumsExportedTwice({ tree }: { tree: Tree }): Set<Node> {
  const enumIn = (schema: Node | undefined): Node[] =>
    [schema, schema && childOf(schema, "items")].filter((each): each is Node => each?.value.enum !== undefined);
  const exported = (owner: string, name: unknown, schema: Node | undefined): [string, Node][] =>
    enumIn(schema).map((each) => [pascalCased(`${owner}_${name}_Enum`), each]);
  const ofOperations = operationsIn(tree).flatMap((operation) => {
    const body = childOf(operation, "requestBody");
    const [mediaType] = body ? childrenOf(followed(body), "content") : [];
    const form = mediaType && isForm(String(mediaType.key)) ? childOf(mediaType, "schema") : undefined;
    const method =
      asString(operation.value.operationId) ??
      `${operation.parent?.key ?? operation.parent?.keyword}_${operation.keyword}`;
    const all = [
      ...parametersOf(operation).flatMap((each) =>
        exported(method, each.value.name, childOf(childOf(each, "content") ?? each, "schema")),
      ),
      ...(form ? partsOf(form) : [])
        .flatMap((part) => childrenOf(part, "properties"))
        .flatMap((property) => exported(method, property.key, property)),
    ];
    return tagsOf(operation).flatMap(() => all);
  });
  const ofModels = tree.nodes.flatMap((node) =>
    node.role === "property" && node.parent?.name !== undefined ? exported(node.parent.name, node.key, node) : [],
  );
  const classes = new Set([...tree.schemas.keys()].map(pascalCased));
  const byName = groupBy([...ofModels, ...ofOperations], ([name]) => name);
  return new Set(
    [...byName].flatMap(([name, all]) => all.slice(classes.has(name) ? 0 : 1).map(([, schema]) => schema)),
  );
}

/** The properties whose field has the name of another in the same object, as `_id` has that of `id`, or has no name. */
export function propertyNameClashes(tree: Tree, shapes: Shapes): Node[] {
  const fieldName = (name: string): string => pascalCased(name.replace(/^@/, "at_").replaceAll("$", "dollar"));
  return tree.nodes.flatMap((node) => {
    if (node.value.properties === undefined && node.value.allOf === undefined) return [];
    const fields = node.kind === "schema" ? [...shapes.of(node).fields.values()] : [];
    const declared = fields.filter(({ declarations }) => declarations.length > 0);
    return [...groupBy(declared, ({ name }) => fieldName(name)).values()].flatMap((all) =>
      all
        .toSorted((one, other) => one.name.length - other.name.length)
        .slice(1)
        .map(({ declarations }) => declarations[0] as Node),
    );
  });
}
