import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { hasErrors, type Position, Report } from "../diagnostics.js";
import { parseRef, refTo, valueAt } from "../json/pointer.js";
import { isContainer, type Json, type JsonObject } from "../json/value.js";
import { LIMITS, pastLimit } from "../limits.js";
import { GRAMMARS, type Grammar } from "../openapi/grammar.js";
import { type Part, Tree } from "../openapi/tree.js";
import { parseSource } from "../text/parse.js";
import type { Source } from "../text/span.js";
import { bundle } from "./bundle.js";
import { Files, type Workspace } from "./files.js";
import { displayPath, readBytes } from "./read.js";
import { recognize } from "./version.js";

export type FileInput = { path: string } | { bytes: Buffer; name: string };
export type Input = FileInput | { object: object };

export interface Loaded {
  tree: Tree;
  /** The main file. An object that a program gave has none. */
  source: Source | undefined;
}

/** Reads a document and all that it refers to, as one tree. */
export async function load(input: Input, workspace: Workspace, report: Report): Promise<Loaded> {
  const { cwd, sources } = workspace;
  const root = sources.add(
    "object" in input ? { value: checkedObject(input.object, report) } : readSource(input, workspace, report),
  );
  const source = "text" in root ? root : undefined;
  const position: Position = source ? { file: source.name } : {};
  const { document, version } = recognize(root.value, position, report);
  // Without a file, references start from the working directory.
  const url = pathToFileURL("path" in input ? resolve(cwd, input.path) : join(cwd, "-")).href;
  const files = new Files({ url, name: source?.name ?? "the document", value: document }, workspace);
  const tree = new Tree(await bundleFully(files, GRAMMARS[version], report), GRAMMARS[version]);
  checkReferences(tree, report);
  report.stopOnErrors();
  return { tree, source };
}

export function readSource(
  input: FileInput,
  { cwd, onRead }: Pick<Workspace, "cwd" | "onRead">,
  report: Report,
): Source {
  if ("bytes" in input) return parseSource(input.bytes, input.name, report, true);
  const path = resolve(cwd, input.path);
  const name = displayPath(path, cwd);
  onRead?.(path);
  return parseSource(readBytes(path, name, report), name, report, true);
}

/** An object can be what no file can: cyclic, or with one part in a billion places. */
function checkedObject(object: object, report: Report): Json {
  const sizes = new Map<object, number>();
  let repeated = 0;
  const measure = (value: unknown, depth: number): number => {
    if (!isContainer(value)) return 1;
    const known = sizes.get(value);
    if (known === 0) {
      report.fail("circular-ref", "The object contains itself. Give the document before it is dereferenced.");
    }
    if (depth > LIMITS.nesting.most) report.fail("limit", pastLimit("nesting"));
    repeated += known ?? 0;
    if (repeated > LIMITS.expansion.most) report.fail("limit", pastLimit("expansion"));
    if (known) return known;
    sizes.set(value, 0);
    const size = Object.values(value).reduce<number>((sum, member) => sum + measure(member, depth + 1), 1);
    sizes.set(value, size);
    return size;
  };
  measure(object, 1);
  return object as Json;
}

/** Bundles again while an attempt finds remote files to fetch, or opens files that may hold a missing `$id`. */
async function bundleFully(files: Files, grammar: Grammar, report: Report): Promise<JsonObject> {
  for (;;) {
    const attempt = new Report(report.locator);
    const openBefore = files.opened.length;
    const document = bundle(files, grammar, attempt);
    const mayImprove = hasErrors(attempt.diagnostics) && files.opened.length > openBefore;
    if ((await files.fetchWanted()) || mayImprove) continue;
    report.include([...files.report.diagnostics, ...attempt.diagnostics]);
    report.stopOnErrors();
    return document;
  }
}

/** What the bundler cannot see: references in strays, which it takes for data, and circles. */
function checkReferences(tree: Tree, report: Report): void {
  const chains = new Map<Part, Part>();
  for (const start of tree.parts) {
    const ref = start.value.$ref;
    if (typeof ref !== "string") continue;
    if (!start.target && typeof valueAt(tree.root.value, parseRef(ref)) !== "boolean") {
      report.add("broken-ref", `The reference "${ref}" leads nowhere.`, { node: start.value, key: "$ref" });
    }
    let part: Part | undefined = start;
    for (; part && !chains.has(part); part = part.target) chains.set(part, start);
    if (part && chains.get(part) === start) {
      report.add("circular-ref", `${refTo(tree.pathOf(part))} refers only to itself.`, {
        node: part.value,
        key: "$ref",
      });
    }
  }
}
