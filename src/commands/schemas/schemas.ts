// One self-contained JSON Schema file per variant, inline body and set of parameters, and an index of which is whose.

import type { Message, Operation } from "../../analyze/messages/index.js";
import type { Report } from "../../diagnostics.js";
import { checkGrowth, nodesOnCycles, withSchemaInPlace } from "../../finish/dereference.js";
import { append, edit, entriesOf, objectOf } from "../../json/edit.js";
import { parseRef, valueAt } from "../../json/pointer.js";
import { isLongerThan } from "../../json/size.js";
import { asList, asString, canonical, type JsonObject } from "../../json/value.js";
import { LIMITS, pastLimit } from "../../limits.js";
import { withRequired } from "../../openapi/keywords.js";
import { NameRegistry, nameFromPath } from "../../openapi/names.js";
import { componentOf, mapChildren, type Node, pathOf } from "../../openapi/node.js";
import { numberIn, type Options, type SchemaFileOptions } from "../../options/options.js";
import type { Run } from "../../pipeline.js";
import { plainShapes } from "../../schema/index.js";
import { indexOutput, namedBy, type Output } from "../../split/output.js";
import { cached, distinct, groupBy, sortedBy } from "../../support/collections.js";
import { closure } from "../../support/graph.js";
import { DEFS_PREFIX, Draft7 } from "./draft7.js";
import { DIALECTS, fileStem } from "./file-names.js";
import { LOCATIONS, type Parameter, parametersIn } from "./parameters.js";
import { toPlainSchema } from "./plain.js";

type Choices = SchemaFileOptions & Pick<Options, "dereference">;

/** A schema in JSON Schema 2020-12, and the schemas that it needs under `$defs`. */
interface Converted {
  schema: JsonObject;
  targets: Set<Node>;
}

export function schemaFiles(
  run: Run,
  choices: Choices,
  report: Report,
): { files: Map<string, JsonObject>; index: JsonObject } {
  return new SchemaFiles(indexOutput(run.document, run.analysis), choices, report).write();
}

class SchemaFiles {
  private readonly registry = new NameRegistry(["index"], (name) => name.toLowerCase());
  private readonly stems = new Map<Node, string>();
  private readonly plain = new Map<Node, Converted>();
  private readonly files = new Map<string, JsonObject>();
  private readonly inlineBodies = new Map<string, string>();
  private readonly shapes = plainShapes();
  private readonly draft7: Draft7 | undefined;
  /** What `--dereference` writes in place of a node's `$ref`. */
  private readonly inlinedAt: (node: Node) => Node | undefined;
  private definitions = 0;

  constructor(
    private readonly output: Output,
    { draft = "2020-12", dereference }: Choices,
    private readonly report: Report,
  ) {
    this.draft7 = numberIn(draft) === 7 ? new Draft7(report) : undefined;
    const onCycles = dereference ? nodesOnCycles(output.tree) : undefined;
    this.inlinedAt = ({ target }) => (target && onCycles && !onCycles.has(target) ? target : undefined);
    if (dereference) checkGrowth(output.tree, this.inlinedAt);
  }

  write(): { files: Map<string, JsonObject>; index: JsonObject } {
    const { output } = this;
    const reached = [...output.reached()].filter(({ name }) => name !== undefined);
    // Names that are already valid file names are claimed first.
    for (const schema of sortedBy(reached, ({ name = "" }) => `${fileStem(name) === name ? 0 : 1}${name}`)) {
      this.stemOf(schema);
    }
    const schemas = objectOf(
      sortedBy(reached, ({ name }) => name ?? "").map((schema) => [schema.name as string, this.fileFor(schema)]),
    );
    const messages = groupBy(output.messages, ({ operation }) => operation);
    // Bodies claim their file names before any parameters do.
    const bodies = output.operations.map((operation) => this.bodiesOf(messages.get(operation) ?? []));
    const operations = output.operations.map((operation, index): [string, JsonObject] => [
      operation.label,
      objectOf([
        ["operationId", asString(operation.node.value.operationId)],
        ["parameters", this.parametersOf(operation, messages.get(operation) ?? [])],
        ...entriesOf(bodies[index] as JsonObject),
      ]),
    ]);
    if (isLongerThan([...this.files.values()], LIMITS.output.max)) this.report.fail("limit", pastLimit("output"));
    return { files: this.files, index: { operations: objectOf(operations), schemas } };
  }

  private bodiesOf(messages: readonly Message[]): JsonObject {
    const bodies = messages.filter(({ kind }) => kind === "request" || kind === "response");
    const byStatus = groupBy(bodies, ({ status }) => status);
    const files = new Map([...byStatus].map(([status, ofStatus]) => [status, this.filesFor(ofStatus)]));
    const responses = [...files].flatMap(([status, byType]) =>
      status === undefined ? [] : [[status, byType] as const],
    );
    return objectOf([
      ["request", files.get(undefined)],
      ["responses", objectOf(responses)],
    ]);
  }

  private parametersOf(operation: Operation, messages: readonly Message[]): JsonObject | undefined {
    const files = LOCATIONS.flatMap((location) => {
      const parameters = parametersIn(location, messages, this.shapes);
      if (parameters.length === 0) return [];
      const file = `${this.registry.claim(fileStem(`${operationName(operation)}-${location}`))}.json`;
      this.add(file, this.objectFor(parameters), operation.node);
      return [[location, file] as const];
    });
    return files.length > 0 ? objectOf(files) : undefined;
  }

  private objectFor(parameters: readonly Parameter[]): Converted {
    const targets = new Set(
      parameters.flatMap(({ schemas }) => schemas.flatMap((each) => [...this.converted(each).targets])),
    );
    const properties = parameters.map(({ name, schemas, description }): [string, JsonObject] => {
      const allOf = schemas.map((each) => this.converted(each).schema);
      const schema = allOf.length > 1 ? { allOf } : (allOf[0] ?? {});
      return [name, edit(schema, { description: description ?? schema.description })];
    });
    const required = distinct(parameters.filter(({ isRequired }) => isRequired).map(({ name }) => name));
    return { schema: withRequired({ type: "object", properties: objectOf(properties) }, required), targets };
  }

  private filesFor(messages: Message[]): JsonObject {
    const byType: JsonObject = {};
    for (const message of messages) {
      const { schema, mediaTypes } = message;
      const named = namedBy(schema);
      const name = bodyName(message);
      const file = named
        ? this.fileFor(named)
        : cached(this.inlineBodies, `${name} ${canonical(schema.value)}`, () => this.fileFor(schema, name));
      for (const type of mediaTypes) append(byType, schema.keyword === "itemSchema" ? `${type}#item` : type, file);
    }
    return byType;
  }

  private stemOf(schema: Node, name?: string): string {
    return cached(this.stems, schema, () =>
      this.registry.claim(fileStem(name ?? schema.name ?? nameFromPath(pathOf(schema)))),
    );
  }

  private fileFor(root: Node, name?: string): string {
    const file = `${this.stemOf(root, name)}.json`;
    if (!this.files.has(file)) this.add(file, this.converted(root), root);
    return file;
  }

  private add(file: string, { schema, targets }: Converted, origin: Node): void {
    const others = closure(targets, (each) => this.converted(each).targets);
    this.definitions += others.size;
    if (this.definitions > LIMITS.growth.max)
      this.report.fail("limit", pastLimit("growth"), { container: origin.value });
    // A recursive schema also appears in its own `$defs`, so that one conversion serves every file.
    const $defs = objectOf(
      sortedBy(others, (each) => this.stemOf(each)).map((each) => [this.stemOf(each), this.converted(each).schema]),
    );
    const { root, definitions } = this.draft7?.file(schema, $defs) ?? { root: schema, definitions: $defs };
    this.files.set(
      file,
      objectOf([
        ["$schema", DIALECTS[this.draft7 ? 7 : "2020-12"]],
        ...entriesOf(root),
        [this.draft7 ? "definitions" : "$defs", others.size > 0 ? definitions : undefined],
      ]),
    );
  }

  private converted(root: Node): Converted {
    const { tree } = this.output;
    return cached(this.plain, root, () => {
      const targets = new Set<Node>();
      const convert = (node: Node): JsonObject => {
        let schema = mapChildren(node, (child) => (child.role === "definition" ? undefined : convert(child)));
        const inlined = this.inlinedAt(node);
        if (inlined) {
          const copy = this.converted(inlined);
          for (const target of copy.targets) targets.add(target);
          schema = withSchemaInPlace(schema, copy.schema);
        } else if (node.target) {
          targets.add(node.target);
          schema = edit(schema, { $ref: DEFS_PREFIX + this.stemOf(node.target) });
        } else if (typeof schema.$ref === "string") {
          schema = edit(schema, {
            $ref: undefined,
            allOf: [...asList(schema.allOf), valueAt(tree.root.value, parseRef(schema.$ref)) ?? true],
          });
        }
        return toPlainSchema(schema, node, tree, this.report);
      };
      return { schema: convert(root), targets };
    });
  }
}

/** A body is named after its operation, or after the shared component that it is written in. */
function bodyName({ operation, status, schema }: Message): string {
  const shared = componentOf(schema);
  const isShared = shared !== undefined && shared.kind !== "pathItem" && shared.kind !== "callback";
  const prefix = isShared ? shared.name : operationName(operation);
  if (status === undefined) return `${prefix}-request`;
  return isShared ? `${prefix}-response` : `${prefix}-response-${status}`;
}

function operationName({ node, label }: Operation): string {
  const fromLabel = label
    .toLowerCase()
    .replace(/[^\w.]+/g, "-")
    .replace(/-$/, "");
  return asString(node.value.operationId) ?? fromLabel;
}
