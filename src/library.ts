// The commands as functions. They never print, exit, or change what they are given, and load only what they need.

import type { Message } from "./analyze/messages/index.js";
import type { Explanation } from "./commands/explain/model.js";
import type { FoldedGroup } from "./commands/fold/run.js";
import type { SchemaIndex } from "./commands/schemas/model.js";
import { runSplit } from "./commands/split.js";
import type { BodyChoice, ResponseChoice } from "./commands/validate/select.js";
import { type Diagnostic, failure, hasErrors, Report } from "./diagnostics.js";
import { withFaultsReported } from "./faults.js";
import { filterMembers } from "./json/edit.js";
import { toPlain } from "./json/plain.js";
import { isObject, type Json } from "./json/value.js";
import type { Workspace } from "./load/files.js";
import type { Host } from "./load/host.js";
import { inMemory, isTextDocument, type TextDocument } from "./load/in-memory.js";
import type { Input } from "./load/load.js";
import { ParsedFiles } from "./load/parsed-files.js";
import { schemaSection } from "./openapi/grammar.js";
import type { Tree } from "./openapi/tree.js";
import { type FoldOptions, type Options, type SchemaFileOptions, withoutUndefined } from "./options/options.js";
import { schemaOf } from "./options/schema.js";
import { COMMAND_OPTIONS, SPLIT_OPTIONS } from "./options/table.js";
import { type Needs, type Run, runPipeline } from "./pipeline.js";
import { changedVariants, type VariantSummary } from "./split/summary.js";
import { settingsFor } from "./targets/choose.js";
import { Sources } from "./text/sources.js";
import type { Format } from "./text/span.js";

/**
 * A file's path or `file:` URL, a document's text, or a parsed document, whose references start from the working
 * directory.
 */
type Document = string | URL | TextDocument | object;

/** What Node has, and a browser lacks. */
export interface Platform {
  host(): Host;
  pathOf(url: URL): string;
  checkStructure(tree: Tree, report: Report): Promise<void>;
}

export interface SplitResult {
  /** The split document, as plain data. If the input was an object, the unchanged parts are shared with it. */
  document: Record<string, unknown>;
  /** All variants of each schema that was split or changed. */
  variants: VariantSummary[];
  /** Warnings and notes. Errors are thrown, as an `OasSplitError`. */
  diagnostics: Diagnostic[];
  /** The document as the command line writes it, with the comments and digits that `document` cannot hold. */
  toText(format?: Format): string;
}

export interface FoldResult {
  /** The folded document, as plain data. */
  document: Record<string, unknown>;
  groups: FoldedGroup[];
  /** How many lines shorter the document's text has become. */
  linesSaved: number;
  /** The drift between copies, and what was left alone. */
  diagnostics: Diagnostic[];
  /** The document as the command line writes it. */
  toText(format?: Format): string;
}

export interface SchemasResult {
  /** Self-contained JSON Schemas, by file name. */
  files: Record<string, Record<string, unknown>>;
  /** The content of `index.json`. */
  index: SchemaIndex;
  diagnostics: Diagnostic[];
}

export interface ExplainResult extends Explanation {
  diagnostics: Diagnostic[];
}

export interface ValidationResult {
  /** Whether no diagnostic is an error. */
  valid: boolean;
  diagnostics: Diagnostic[];
}

/** `operation` is an `operationId`, or a method and path such as `POST /pets`. An unknown operation throws. */
export interface Validator {
  request(operation: string, payload: unknown, choice?: BodyChoice): ValidationResult;
  response(operation: string, payload: unknown, choice?: ResponseChoice): ValidationResult;
  /** The warnings and notes about the document. */
  diagnostics: Diagnostic[];
}

export interface Library {
  split(input: Document, options?: Options & { baseline?: Document }): Promise<SplitResult>;
  fold(input: Document, options?: Options & FoldOptions): Promise<FoldResult>;
  schemas(input: Document, options?: Options & SchemaFileOptions): Promise<SchemasResult>;
  explain(input: Document, names?: readonly string[], options?: Options): Promise<ExplainResult>;
  validate(input: Document, options?: Options): Promise<ValidationResult>;
  createValidator(input: Document, options?: Options): Promise<Validator>;
}

interface Prepared {
  input: Input;
  workspace: Workspace;
  report: Report;
}

export function libraryOn(platform?: Platform): Library {
  const withInput = async <T>(
    document: Document,
    options: Options | undefined,
    checksPayloads: boolean,
    job: (prepared: Prepared) => Promise<T>,
  ): Promise<T> => {
    const prepared = await prepare(document, options, checksPayloads, platform);
    return withFaultsReported(prepared.report, () => job(prepared));
  };
  const withExactRun = <T>(
    document: Document,
    options: Options | undefined,
    needs: Needs,
    job: (run: Run, report: Report) => Promise<T>,
  ): Promise<T> =>
    withInput(document, options, true, async ({ input, workspace, report }) =>
      job(await runPipeline(input, workspace, report, needs), report),
    );

  return {
    split: (given, options) =>
      withInput(given, options, false, async ({ input, workspace, report }) => {
        const baseline = options?.baseline === undefined ? undefined : locate(options.baseline, report, platform);
        const { run, toText } = await runSplit(input, baseline, workspace, report);
        // Nothing inside a changed schema is shared, so a caller can edit one variant without changing another.
        const sharedLevels = schemaSection(run.analysis.tree.grammar).length + 1;
        const document = toPlain(run.document, run.source ? undefined : (given as Json), sharedLevels);
        return { document, variants: changedVariants(run), diagnostics: report.diagnostics, toText };
      }),

    fold: (given, options = {}) =>
      withInput(given, options, false, async ({ input, workspace, report }) => {
        const { runFold } = await import("./commands/fold/run.js");
        const { document, ...rest } = await runFold(input, workspace, options, report);
        return { ...rest, document: toPlain(document), diagnostics: report.diagnostics };
      }),

    schemas: (input, options = {}) =>
      withExactRun(input, options, { jsonSchema: true }, async (run, report) => {
        const { files, index } = (await import("./commands/schemas/schemas.js")).schemaFiles(run, options, report);
        const plain = Object.fromEntries([...files].map(([name, schema]) => [name, toPlain(schema)]));
        return { files: plain, index: toPlain(index) as unknown as SchemaIndex, diagnostics: report.diagnostics };
      }),

    async explain(given, names = [], options = {}) {
      if (!Array.isArray(names))
        throw failure("usage", "The second argument must be a list of schema names. Options come third.");
      return withInput(given, options, false, async ({ input, workspace, report }) => {
        const { explainRun } = await import("./commands/explain/explain.js");
        return {
          ...explainRun(await runPipeline(input, workspace, report), names, report),
          diagnostics: report.diagnostics,
        };
      });
    },

    validate: (input, options) =>
      withExactRun(input, options, {}, async (run, report) => {
        await platform?.checkStructure(run.loaded, report);
        (await import("./commands/validate/examples.js")).checkExamples(run, report);
        return resultOf(report.diagnostics);
      }),

    createValidator: (input, options) =>
      withExactRun(input, options, {}, async (run, report): Promise<Validator> => {
        const checker = new (await import("./commands/validate/payload.js")).PayloadChecker(run, report);
        const check = (message: Message, payload: unknown): ValidationResult =>
          resultOf(checker.checkGiven(message, payload));
        return {
          request: (operation, payload, choice = {}) => check(checker.bodies.request(operation, choice), payload),
          response: (operation, payload, choice = {}) => check(checker.bodies.response(operation, choice), payload),
          diagnostics: report.diagnostics,
        };
      }),
  };
}

function resultOf(diagnostics: Diagnostic[]): ValidationResult {
  return { valid: !hasErrors(diagnostics), diagnostics };
}

async function prepare(
  document: Document,
  given: Options = {},
  checksPayloads: boolean,
  platform?: Platform,
): Promise<Prepared> {
  const sources = new Sources();
  const report = new Report(sources);
  const isEmpty = typeof given === "object" && Object.keys(withoutUndefined(given)).length === 0;
  const options: Options = isEmpty
    ? {}
    : (await import("./options/check.js")).checkOptions(
        withoutBaseline(given),
        schemaOf({ ...SPLIT_OPTIONS, ...COMMAND_OPTIONS }),
        report,
      );
  report.ignore(options.ignore ?? []);
  const { input, host } = locate(document, report, platform);
  return {
    input,
    workspace: { host, settings: settingsFor(options, checksPayloads), sources, parsed: new ParsedFiles() },
    report,
  };
}

/** A baseline is a document, which `locate` checks. Only `split` reads it, but all commands take the same options. */
function withoutBaseline(options: unknown): unknown {
  return isObject(options) ? filterMembers(options, (key) => key !== "baseline") : options;
}

function locate(document: Document, report: Report, platform?: Platform): { input: Input; host: Host } {
  const host = platform?.host();
  if (isTextDocument(document)) return inMemory(document, host?.network, report);
  if (typeof document === "object" && document !== null && !(document instanceof URL)) {
    return { input: { object: document }, host: host ?? inMemory({ text: "" }, undefined, report).host };
  }
  if (!platform || !host)
    return report.fail("usage", "A browser has no files, so the input must be { text } or a parsed document.");
  if (document instanceof URL && document.protocol === "file:")
    return { input: { path: platform.pathOf(document) }, host };
  if (typeof document === "string" && !document.includes("\n")) return { input: { path: document }, host };
  return report.fail("usage", "The input must be a file's path, a file: URL, { text } or a parsed document.");
}
