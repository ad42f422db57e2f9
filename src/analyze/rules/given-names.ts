// `x-split-names` and the `names` option, which beats it.

import type { Place, Report } from "../../diagnostics.js";
import { isObject, type JsonObject } from "../../json/value.js";
import { componentName } from "../../openapi/names.js";
import type { Node } from "../../openapi/node.js";
import type { Tree } from "../../openapi/tree.js";
import { type Settings, SUFFIX_KEYS, type SuffixKey } from "../../options/options.js";
import { cached } from "../../support/collections.js";
import { didYouMean } from "../../support/words.js";

export interface GivenName {
  name: string;
  place: Place;
}

export type GivenNames = Partial<Record<SuffixKey, GivenName>>;

export function resolveNames(tree: Tree, { names }: Settings, report: Report): Map<Node, GivenNames> {
  const given = new Map<Node, GivenNames>();
  const add = (schema: Node, container: JsonObject): void => {
    for (const key of SUFFIX_KEYS.filter((each) => container[each] !== undefined)) {
      const [name, place] = [container[key], { container, key }];
      // Only OpenAPI 3 restricts the characters of a name.
      const isValid =
        typeof name === "string" && (tree.grammar.version === "2.0" ? name !== "" : componentName(name) === name);
      if (isValid) cached(given, schema, (): GivenNames => ({}))[key] = { name, place };
      else
        report.add(
          "bad-rule",
          `${JSON.stringify(name)} cannot name a schema. Use letters, digits, dots, hyphens and underscores.`,
          place,
        );
    }
  };
  for (const schema of tree.schemas.values()) {
    const written = schema.value["x-split-names"];
    if (isObject(written)) add(schema, written);
  }
  for (const [key, ofSchema] of Object.entries(names)) {
    const schema = tree.schemas.get(key);
    const message = (): string =>
      `The names for ${key} match nothing: there is no such schema.${didYouMean(key, tree.schemas.keys())}`;
    if (schema) add(schema, ofSchema as JsonObject);
    else report.add("unused-rule", message(), { container: names as JsonObject, key });
  }
  return given;
}
