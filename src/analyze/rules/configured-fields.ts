// The `fields` option: rules for a schema's property, or for a field further inside it.

import type { Report } from "../../diagnostics.js";
import { type JsonObject, own } from "../../json/value.js";
import { labelOf, type Node } from "../../openapi/node.js";
import type { Tree } from "../../openapi/tree.js";
import type { Settings } from "../../options/options.js";
import { partsOf, plainHierarchies, plainShapes, type Shape, stepsFrom } from "../../schema/index.js";
import { addTo, cached, lazy } from "../../support/collections.js";
import { didYouMean } from "../../support/words.js";
import { type Directive, directiveOf } from "./explicit-rules.js";
import { explainMiss, isMiss, type Miss, PathReader, type PlaceRule } from "./place-rules.js";

export interface ConfiguredFields {
  /** The rules for a schema's own or inherited property. */
  byProperty: ReadonlyMap<Node, ReadonlyMap<string, Directive>>;
  /** The rules with a longer path, by the schema at which it starts. */
  byPath: ReadonlyMap<Node, PlaceRule[]>;
}

/** Names may contain dots, so each way to read a key is tried, starting with the longest schema name. */
export function resolveFields(
  tree: Tree,
  { fields }: Settings,
  kept: ReadonlySet<Node>,
  report: Report,
): ConfiguredFields {
  const byProperty = new Map<Node, Map<string, Directive>>();
  const byPath = new Map<Node, PlaceRule[]>();
  const structure = lazy(() => ({ shapes: plainShapes(), hierarchies: plainHierarchies(tree), kept }));
  const paths = lazy(() => new PathReader(structure()));
  const declares = ({ schema, path }: Reading): boolean =>
    partsOf(schema).some(({ value }) => own(value.properties, path) !== undefined);
  for (const [key, rule] of Object.entries(fields)) {
    const place = { container: fields as JsonObject, key };
    const readings = readingsOf(key, tree);
    const direct = readings.find(declares);
    if (direct) {
      cached(byProperty, direct.schema, () => new Map()).set(direct.path, directiveOf(rule, "fields"));
      continue;
    }
    const results = readings.map(({ schema, path, name }) =>
      paths().read(path, schema, directiveOf(rule, "fields", name), name),
    );
    const index = results.findIndex((result) => !isMiss(result));
    const [reading, result] = [readings[Math.max(index, 0)], results[Math.max(index, 0)]];
    if (!reading || !result || isMiss(result)) {
      const why = reading
        ? explainMiss(result as Miss, reading.name)
        : `there is no such schema.${didYouMean(key.replace(/\.[^.]*$/, ""), tree.schemas.keys())}`;
      report.add("unused-rule", `The rule for ${key} matches nothing: ${why}`, place);
      continue;
    }
    const isInherited = ({ shape }: { shape: Shape }): boolean =>
      stepsFrom(shape).some(({ text }) => text === result.step);
    const parent = structure().shapes.of(reading.schema).hierarchyParents.find(isInherited);
    if (parent) {
      report.add(
        "family-property",
        `The rule for ${key} has no effect: ${labelOf(parent.head)} has a discriminator, so its children cannot change its properties.`,
        place,
      );
    } else {
      addTo(byPath, reading.schema, result);
    }
  }
  return { byProperty, byPath };
}

interface Reading {
  schema: Node;
  name: string;
  path: string;
}

function readingsOf(key: string, tree: Tree): Reading[] {
  return [...key.matchAll(/[.[{(]/g)].reverse().flatMap(({ index }) => {
    const [name, path] = [key.slice(0, index), key.slice(index).replace(/^\./, "")];
    const schema = tree.schemas.get(name);
    return schema ? { schema, name, path } : [];
  });
}
