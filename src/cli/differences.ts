// How an old output differs from the split document, for `--check`.
import { findMessages } from "../analyze/messages/index.js";
import { OasSplitError, Report } from "../diagnostics.js";
import { nodeHost } from "../host/node-host.js";
import { valueAt } from "../json/pointer.js";
import { asObject, isEqual, type Json, type JsonObject } from "../json/value.js";
import { readSource } from "../load/load.js";
import { schemaSection } from "../openapi/grammar.js";
import { indexDocument } from "../openapi/index-document.js";
import type { Tree } from "../openapi/tree.js";
import type { Run } from "../pipeline.js";
import { distinct } from "../support/collections.js";
import { listOf } from "../support/words.js";
import { Sources } from "../text/sources.js";
import type { Source } from "../text/span.js";

const MAX_NAMED = 20;

/** The end of the sentence "The file is stale". */
export function describeStale(path: string, run: Run, cwd: string): string {
  const existing = readExisting(path, cwd);
  return existing ? `. ${differences(asObject(existing.value), run)}` : ": it cannot be read as YAML or JSON.";
}

function readExisting(path: string, cwd: string): Source | undefined {
  try {
    return readSource({ path }, nodeHost(cwd), new Report(new Sources()));
  } catch (error) {
    if (error instanceof OasSplitError) return undefined;
    throw error;
  }
}

function differences(old: JsonObject, { document, analysis }: Run): string {
  const { grammar } = analysis.tree;
  const schemasOf = (root: JsonObject): Map<string, Json> =>
    new Map(Object.entries(asObject(valueAt(root, schemaSection(grammar)))));
  const operationsOf = (root: JsonObject): Map<string, Json> => {
    const operations = findMessages(withoutCircles(indexDocument(root, grammar)), analysis.settings).operations;
    return new Map(
      operations.map((operation) => [
        operation.label,
        [operation.node.value, operation.node.parent?.value.parameters ?? null],
      ]),
    );
  };
  const membersOf = (root: JsonObject): Map<string, Json> => new Map(Object.entries(root));
  const describe = (what: string, read: (root: JsonObject) => Map<string, Json>): string => {
    const [before, after] = [read(old), read(document)];
    const changed = distinct([...after.keys(), ...before.keys()]).filter(
      (name) => !isEqual(before.get(name), after.get(name)),
    );
    const names = changed.map((name) => name + (before.has(name) ? (after.has(name) ? "" : " (removed)") : " (new)"));
    return names.length > 0 ? `${what} that differ: ${listOf(names, "and", MAX_NAMED)}.` : "";
  };
  const named = [describe("Schemas", schemasOf), describe("Operations", operationsOf)].filter(Boolean).join(" ");
  return named || describe("Sections", membersOf) || "Only its layout or comments differ.";
}

/**
 * The old file was not checked, so it may have circular references. They are cut, since only its own text is compared.
 */
function withoutCircles(tree: Tree): Tree {
  for (const node of tree.nodes) if (node.target?.target) Object.assign(node, { target: undefined });
  return tree;
}
