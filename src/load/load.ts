import { type Diagnostic, hasErrors, type Position, Report } from "../diagnostics.js";
import { parseRef, refTo, valueAt } from "../json/pointer.js";
import type { Json } from "../json/value.js";
import { GRAMMARS } from "../openapi/grammar.js";
import { indexDocument } from "../openapi/index-document.js";
import { componentOf, type Node, pathOf } from "../openapi/node.js";
import { nodesWith, type Tree } from "../openapi/tree.js";
import type { Source } from "../text/span.js";
import { type Bundle, bundle } from "./bundle.js";
import { Files, fileOf, type Workspace } from "./files.js";
import { fromProgram } from "./given.js";
import type { Host } from "./host.js";
import { ParsedFiles } from "./parsed-files.js";
import { withRelativeRefsFixed } from "./relative-refs.js";
import { findSettled } from "./settled.js";
import { recognize } from "./version.js";

export type FileInput = { path: string } | { bytes: Uint8Array; name: string };
export type Input = FileInput | { object: object };

export interface Loaded {
  tree: Tree;
  /** The main file. An object that a program gave has none. */
  source: Source | undefined;
  fileCount: number;
  /** If bundling has renamed a schema: the original name of each schema, as the discriminator on `head` knows it. */
  originalOf?: (member: Node, head: Node) => string;
}

/** A workspace whose tasks may share what they load. */
export interface SharedWorkspace extends Workspace {
  /** By the document's path and the options that loading depends on. */
  loaded?: Map<string, Loaded & { diagnostics: Diagnostic[] }>;
}

/** Reads a document and all that it refers to, as one tree. */
export async function load(input: Input, workspace: SharedWorkspace, report: Report): Promise<Loaded> {
  const { loaded, settings } = workspace;
  if (!loaded || !("path" in input)) return loadAfresh(input, workspace, report);
  const key = JSON.stringify([input.path, settings.allowPath, settings.allowRemote]);
  let known = loaded.get(key);
  if (!known) {
    // Each task has its own `ignore`, so the report that is kept has none.
    const own = new Report(report.locator);
    known = { ...(await loadAfresh(input, workspace, own)), diagnostics: own.diagnostics };
    loaded.set(key, known);
  }
  report.include(known.diagnostics);
  return known;
}

async function loadAfresh(input: Input, workspace: Workspace, report: Report): Promise<Loaded> {
  const { host, sources, parsed } = workspace;
  const root = sources.add(
    "object" in input ? { value: input.object as Json } : readSource(input, host, report, parsed),
  );
  const source = "text" in root ? root : undefined;
  const position: Position = source ? { file: source.name } : {};
  const recognized = recognize(source ? source.value : fromProgram(root.value), position, report);
  const written = withRelativeRefsFixed(indexDocument(recognized.document, GRAMMARS[recognized.version]), report);
  const document = written.root.value;
  // Without a file, references start from the working directory.
  const { url, identity } = host.fileAt("path" in input ? input.path : "-");
  const files = new Files(fileOf(0, url, source?.name ?? "the document", document), identity, workspace);
  const bundled = await bundleFully(files, written, report);
  const tree = bundled.document === document ? written : indexDocument(bundled.document, written.grammar);
  checkReferences(tree, report);
  report.stopOnErrors();
  return { tree, source, fileCount: files.opened.length, originalOf: originalNames(bundled) };
}

/** With `Animal: { $ref: pet.yaml }`, the main file knows the schema as `Animal`, and other files as `pet`. */
function originalNames({ foreign }: Bundle): Loaded["originalOf"] {
  if ([...foreign].every(([name, { original }]) => name === original)) return undefined;
  return ({ name = "" }, head) => {
    const member = foreign.get(name);
    return member && (!member.isInlined || foreign.has(componentOf(head)?.name ?? "")) ? member.original : name;
  };
}

export function readSource(input: FileInput, host: Host, report: Report, parsed = new ParsedFiles()): Source {
  const file = "bytes" in input ? { name: input.name, read: () => input.bytes } : host.fileAt(input.path);
  return parsed.get(file, report, { isMain: true });
}

/** Bundles again while an attempt finds remote files to fetch, or opens files that may hold a missing `$id`. */
async function bundleFully(files: Files, written: Tree, report: Report): Promise<Bundle> {
  const settled = findSettled(written);
  for (;;) {
    const attempt = new Report(report.locator);
    const openBefore = files.opened.length;
    const bundled = bundle(files, settled, written.grammar, attempt);
    const mayImprove = hasErrors(attempt.diagnostics) && files.opened.length > openBefore;
    if ((await files.fetchWanted()) || mayImprove) continue;
    report.include([...files.report.diagnostics, ...attempt.diagnostics]);
    report.stopOnErrors();
    return bundled;
  }
}

/**
 * Checks what the bundler cannot: circular references, and references inside detached nodes, which it treats as data.
 */
function checkReferences(tree: Tree, report: Report): void {
  const chains = new Map<Node, Node>();
  for (const start of nodesWith(tree, "$ref")) {
    const ref = start.value.$ref;
    if (typeof ref !== "string" || (start.target && !start.target.target)) continue;
    if (!start.target && typeof valueAt(tree.root.value, parseRef(ref)) !== "boolean") {
      report.add("broken-ref", `The reference "${ref}" leads nowhere.`, { container: start.value, key: "$ref" });
    }
    let node: Node | undefined = start;
    for (; node && !chains.has(node); node = node.target) chains.set(node, start);
    if (node && chains.get(node) === start) {
      report.add("circular-ref", `${refTo(pathOf(node))} refers only to itself.`, {
        container: node.value,
        key: "$ref",
      });
    }
  }
}
