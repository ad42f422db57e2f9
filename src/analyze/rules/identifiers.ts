// A server that gets a list's rows without their ids deletes them and makes new ones, and a bulk PATCH cannot say which row
// it means. So a schema that a PUT or a PATCH holds in a list keeps its read-only identifier there.

import type { Role } from "../../openapi/keywords.js";
import type { Node } from "../../openapi/node.js";
import type { Tree } from "../../openapi/tree.js";
import type { View } from "../../openapi/views.js";
import type { Settings } from "../../options/options.js";
import type { Shape, Structure } from "../../schema/index.js";
import { groupBy, lazy } from "../../support/collections.js";
import { closure } from "../../support/graph.js";
import type { Message } from "../messages/index.js";
import type { RuleSources } from "./sources.js";

export function isIdentifierName(name: string): boolean {
  return /^(id|_id|uuid)$/i.test(name);
}

/** Whether some PUT or PATCH body holds an object as the item of a list. The answer is the same wherever that object stands. */
export function rowFinder(
  messages: readonly Message[],
  { shapes, hierarchies }: Structure,
  sources: RuleSources,
  tree: Tree,
  { suffix }: Settings,
): (shape: Shape) => boolean {
  const membersOf = (head: Node): Shape[] =>
    (hierarchies.byDiscriminator.get(head)?.members ?? []).map((member) => shapes.of(member));
  const alternativesOf = (shape: Shape): Shape[] => [
    ...shape.branches.map((branch) => shapes.of(branch)),
    ...shape.discriminators.flatMap((head) => (shapes.of(head) === shape ? membersOf(head) : [])),
  ];
  const contentsOf = ({ contents }: Shape, role: Role): Shape[] =>
    [
      ...groupBy(
        contents.filter((each) => each.role === role),
        ({ keyword, key }) => `${keyword} ${key}`,
      ).values(),
    ].flatMap((alike) => [shapes.ofAll(alike), ...alike.map((each) => shapes.of(each))]);

  const itemsIn = (view: View): Shape[] => {
    const bodies = messages.filter(({ kind, context }) => kind === "request" && context.view === view);
    const held = closure(
      bodies.map(({ schema }) => shapes.of(schema)),
      (shape) => [
        ...[...shape.fields.values()].flatMap((field) =>
          sources.surelyExcludes(field, view) ? [] : shapes.ofField(field, shape),
        ),
        ...contentsOf(shape, "item"),
        ...contentsOf(shape, "mapValue"),
        ...alternativesOf(shape),
      ],
    );
    return [...held].flatMap((shape) => contentsOf(shape, "item"));
  };

  const rows = lazy(() => {
    // A child cannot change what it inherits from a parent with a discriminator, so the whole hierarchy keeps it.
    const found = closure([...itemsIn("update"), ...itemsIn("patch")], (shape) => [
      ...alternativesOf(shape),
      ...shape.discriminators
        .map((head) => shapes.of(head))
        .filter(({ fields }) => [...fields.keys()].some(isIdentifierName)),
    ]);
    // In our own output, only one of a row's variants may stand in the list. A second run must leave the others alone.
    const stemOf = (name: string): string => {
      const ending = [suffix.mergePatch, suffix.patch, suffix.update, suffix.input].find(
        (each) => each && name.replace(/\d+$/, "").endsWith(each),
      );
      return ending ? name.slice(0, name.lastIndexOf(ending)) : name;
    };
    const stems = new Set(
      [...tree.schemas].flatMap(([name, schema]) => (found.has(shapes.of(schema)) ? stemOf(name) : [])),
    );
    for (const [name, schema] of tree.schemas) if (stems.has(stemOf(name))) found.add(shapes.of(schema));
    return found;
  });
  return (shape) => rows().has(shape);
}
