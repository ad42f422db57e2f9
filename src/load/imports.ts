// The objects of other files that become components, and their names.
import { edit, editAt } from "../json/edit.js";
import { decodeLeniently, pointerTo, refTo, valueAt } from "../json/pointer.js";
import { asObject, type Json, type JsonObject } from "../json/value.js";
import type { Grammar, Kind } from "../openapi/grammar.js";
import { componentName, folded, NameRegistry, nameFromPath } from "../openapi/names.js";
import { groupBy, sortedBy } from "../support/collections.js";
import type { Location } from "./identifiers.js";

export interface Import {
  kind: Kind;
  location: Location;
  name: string;
  /** What refers to it, once it has its name. */
  ref?: string;
  value: Json;
}

/** The words that could name an import, the nearest first: the pointer's keys, the file, then its folders. */
export function wordsFor({ file, path }: Location): string[] {
  const steps = new URL(file.url).pathname
    .replace(/\.\w+$/, "")
    .split("/")
    .map(decodeLeniently);
  const words = [...steps.reverse()].filter(Boolean);
  if (path.length === 0) return words;
  const last = String(path.at(-1));
  return [/^\d+$/.test(last) ? nameFromPath([words[0] ?? "", ...path]) : last, ...words];
}

/** Folder names that only say what kind of object a file holds, and so cannot tell two namesakes apart. */
const GENERIC_WORDS = /^(models?|schemas?|components?|definitions?|responses?|parameters?|attributes?)$/i;

function wantedNames(imports: Import[], registry: NameRegistry): Map<Import, string> {
  const plainNames = new Map(imports.map((each) => [each, componentName(wordsFor(each.location)[0] ?? "")]));
  const plainName = (each: Import): string => plainNames.get(each) as string;
  const names = new Map<Import, string>();
  for (const namesakes of groupBy(imports, (each) => folded(plainName(each))).values()) {
    for (const each of namesakes) {
      const name = plainName(each);
      const isFirst = each === namesakes[0] && registry.holderOf(name) === undefined;
      const tellsApart = (word: string): boolean => folded(word) !== folded(name) && !GENERIC_WORDS.test(word);
      const qualifier = isFirst ? undefined : wordsFor(each.location).find(tellsApart);
      names.set(each, qualifier === undefined ? name : componentName(`${qualifier}_${name}`));
    }
  }
  // Imports that want their plain name claim it first.
  return new Map(sortedBy(names, ([each, name]) => (name === plainName(each) ? "0" : "1")));
}

/** Names the imports, in a way that does not depend on who referred to them first. */
export function nameImports(document: JsonObject, imports: Iterable<Import>, grammar: Grammar): void {
  const ordered = sortedBy(imports, ({ location: { file, path } }) => `${file.url}#${pointerTo(path)}`);
  for (const [kind, ofKind] of groupBy(ordered, (each) => each.kind)) {
    const section = grammar.sections.get(kind) ?? [];
    const registry = new NameRegistry(Object.keys(asObject(valueAt(document, section))));
    for (const [each, wanted] of wantedNames(ofKind, registry)) {
      each.name = registry.claim(wanted);
      each.ref = refTo([...section, each.name]);
    }
  }
}

/** They stand in the order of their first reference, since generators name equal inline objects after the first that they meet. */
export function withImports(document: JsonObject, imports: Iterable<Import>, grammar: Grammar): JsonObject {
  const byKind = groupBy(imports, ({ kind }) => kind);
  let result = document;
  for (const [kind, section] of grammar.sections) {
    const added = Object.fromEntries((byKind.get(kind) ?? []).map(({ name, value }) => [name, value]));
    result = editAt(result, section, (existing) => edit(existing, added));
  }
  return result;
}
