import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { hasErrors, type Position, Report } from "../diagnostics.js";
import { parseRef, refTo, valueAt } from "../json/pointer.js";
import type { Json } from "../json/value.js";
import { GRAMMARS, type Grammar } from "../openapi/grammar.js";
import { componentOf, type Part, Tree } from "../openapi/tree.js";
import { parseSource } from "../text/parse.js";
import type { Source } from "../text/span.js";
import { type Bundle, bundle } from "./bundle.js";
import { Files, fileOf, type Workspace } from "./files.js";
import { fromProgram } from "./given.js";
import { displayPath, readBytes } from "./read.js";
import { recognize } from "./version.js";

export type FileInput = { path: string } | { bytes: Buffer; name: string };
export type Input = FileInput | { object: object };

export interface Loaded {
  tree: Tree;
  /** The main file. An object that a program gave has none. */
  source: Source | undefined;
  /** If bundling has renamed a schema: the name by which the discriminator on `head` knows each. */
  originalOf?: (member: Part, head: Part) => string;
}

/** Reads a document and all that it refers to, as one tree. */
export async function load(input: Input, workspace: Workspace, report: Report): Promise<Loaded> {
  const { cwd, sources } = workspace;
  const root = sources.add("object" in input ? { value: input.object as Json } : readSource(input, workspace, report));
  const source = "text" in root ? root : undefined;
  const position: Position = source ? { file: source.name } : {};
  const { document, version } = recognize(source ? source.value : fromProgram(root.value, report), position, report);
  // Without a file, references start from the working directory.
  const url = pathToFileURL("path" in input ? resolve(cwd, input.path) : join(cwd, "-")).href;
  const files = new Files(fileOf(url, source?.name ?? "the document", document), workspace);
  const bundled = await bundleFully(files, GRAMMARS[version], report);
  const tree = new Tree(bundled.document, GRAMMARS[version]);
  checkReferences(tree, report);
  report.stopOnErrors();
  return { tree, source, originalOf: originalNames(bundled) };
}

/** A schema that the main file has adopted is known there by its new name, and in other files by its old one. */
function originalNames({ foreign }: Bundle): Loaded["originalOf"] {
  if ([...foreign].every(([name, { original }]) => name === original)) return undefined;
  return ({ name = "" }, head) => {
    const member = foreign.get(name);
    return member && (!member.isAdopted || foreign.has(componentOf(head)?.name ?? "")) ? member.original : name;
  };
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

/** Bundles again while an attempt finds remote files to fetch, or opens files that may hold a missing `$id`. */
async function bundleFully(files: Files, grammar: Grammar, report: Report): Promise<Bundle> {
  for (;;) {
    const attempt = new Report(report.locator);
    const openBefore = files.opened.length;
    const bundled = bundle(files, grammar, attempt);
    const mayImprove = hasErrors(attempt.diagnostics) && files.opened.length > openBefore;
    if ((await files.fetchWanted()) || mayImprove) continue;
    report.include([...files.report.diagnostics, ...attempt.diagnostics]);
    report.stopOnErrors();
    return bundled;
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
