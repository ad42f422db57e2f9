// The name of the folded schema, and the names that its variants need so that no client changes.

import { objectOf } from "../../json/edit.js";
import { asString, type JsonObject } from "../../json/value.js";
import { componentName, pascalCased } from "../../openapi/names.js";
import type { Node } from "../../openapi/node.js";
import type { View } from "../../openapi/views.js";
import { KEY_OF_VIEW, SUFFIX_KEYS, type SuffixKey } from "../../options/options.js";
import { type Copies, servesOnly } from "./copies.js";
import type { Group } from "./groups.js";

/** A view without a given name shares the variant of an equal view earlier in this list. */
const PRECEDENCE: SuffixKey[] = [...Object.values(KEY_OF_VIEW), "mergePatch"];

/** The name for a group of inline bodies: `Pet` for `/v1/pets`. */
export function nameAfterPath(path: string): string {
  const plural = pascalCased(path.split("/").findLast((step) => /^[^{]/.test(step)) ?? "");
  return componentName(singular(plural));
}

/** Only a guess, since the author can rename the schema. */
function singular(word: string): string {
  if (/(movie|cookie|cache)s$/i.test(word)) return word.slice(0, -1);
  return word.replace(/ies$/, "y").replace(/(?<=ss|x|sh|ch|[^aeo]us)es$|(?<![su])s$/, "");
}

/** The name that openapi-generator gives the class of an inline schema, such as `createPet_request`. */
function generatedName({ name, value, parent, role, key }: Node): string | undefined {
  const own = name ?? asString(value.title);
  if (own !== undefined || !parent) return own;
  if (parent.kind !== "schema") return bodyName(parent);
  const step = { property: key, item: "inner", mapValue: "value", part: "allOf" }[role as string];
  const outer = step === undefined ? undefined : generatedName(parent);
  return outer && `${outer}_${step}`;
}

function bodyName({ kind, keyword, parent, value }: Node, suffix = "request"): string | undefined {
  if (kind === "operation") return typeof value.operationId === "string" ? `${value.operationId}_${suffix}` : undefined;
  return parent && bodyName(parent, kind === "response" ? `${keyword}_response` : suffix);
}

/** The value of `x-split-names`. Unless `isExplicit`, it leaves out the names that the split would choose anyway. */
export function variantNames({ members, name }: Group, copies: Copies, isExplicit: boolean): JsonObject {
  const { suffix } = copies.analysis.settings;
  const wanted = new Map<SuffixKey, string>();
  for (const member of members) {
    const { variants } = member;
    for (const variant of variants) {
      const served: View[] = servesOnly(member, "patch") ? ["patch"] : variant.views;
      const hasPlainPatch =
        variant.isMergePatch && variants.some((other) => other.views.includes("patch") && !other.isMergePatch);
      const keys = served.map((view) => (view === "patch" && hasPlainPatch ? "mergePatch" : KEY_OF_VIEW[view]));
      for (const key of keys) if (!wanted.has(key)) wanted.set(key, variant.name);
    }
  }
  for (const { node, views } of copies.isLoose ? [] : members) {
    const generated = node.name === undefined ? generatedName(node) : undefined;
    for (const view of views)
      if (generated && !wanted.has(KEY_OF_VIEW[view]))
        wanted.set(KEY_OF_VIEW[view], componentName(pascalCased(generated)));
  }
  // Without a POST, a PUT's variant is the input.
  const hasCreate = members.some(({ views }) => views.includes("create"));
  if (!hasCreate && wanted.has("update")) wanted.set("input", wanted.get("update") as string);
  const isAloneButForPatch = members.filter((member) => !servesOnly(member, "patch")).length === 1;
  const isUsual = (key: SuffixKey, given: string): boolean => {
    const earlier = PRECEDENCE.slice(0, PRECEDENCE.indexOf(key));
    if (earlier.some((other) => wanted.get(other) === given)) return true;
    return given === name ? isAloneButForPatch && key !== "patch" : given === name + suffix[key];
  };
  const needed = SUFFIX_KEYS.filter((key) => wanted.has(key) && (key !== "update" || hasCreate));
  return objectOf(
    needed.filter((key) => isExplicit || !isUsual(key, wanted.get(key) as string)).map((key) => [key, wanted.get(key)]),
  );
}
