// One self-contained JSON Schema file per variant, inline body and set of parameters, and an index of which is whose.

import type { Message, Operation } from "../../analyze/messages/index.js";
import type { Report } from "../../diagnostics.js";
import { append, entriesOf, objectOf } from "../../json/edit.js";
import { isLongerThan } from "../../json/size.js";
import { asString, canonical, type JsonObject } from "../../json/value.js";
import { LIMITS, pastLimit } from "../../limits.js";
import { NameRegistry, nameFromPath } from "../../openapi/names.js";
import { type Node, pathOf } from "../../openapi/node.js";
import { numberIn, type Options, type SchemaFileOptions } from "../../options/options.js";
import type { Run } from "../../pipeline.js";
import { indexOutput, namedBy, type Output } from "../../split/output.js";
import { cached, groupBy, sortedBy } from "../../support/collections.js";
import { closure } from "../../support/graph.js";
import { Conversions, type Converted } from "./conversions.js";
import { Draft7 } from "./draft7.js";
import { bodyName, DIALECTS, fileStem, operationName } from "./file-names.js";
import { LOCATIONS, Parameters } from "./parameters.js";

type Choices = SchemaFileOptions & Pick<Options, "dereference">;

export function schemaFiles(
  run: Run,
  choices: Choices,
  report: Report,
): { files: Map<string, JsonObject>; index: JsonObject } {
  return new SchemaFiles(run, choices, report).build();
}

class SchemaFiles {
  private readonly registry = new NameRegistry(["index"], (name) => name.toLowerCase());
  private readonly stems = new Map<Node, string>();
  private readonly files = new Map<string, JsonObject>();
  private readonly inlineBodies = new Map<string, string>();
  private readonly output: Output;
  private readonly conversions: Conversions;
  private readonly parameters: Parameters;
  private readonly draft7: Draft7 | undefined;
  private definitionCount = 0;

  constructor(
    run: Run,
    { draft = "2020-12", dereference = false }: Choices,
    private readonly report: Report,
  ) {
    this.output = indexOutput(run.document, run.analysis);
    this.conversions = new Conversions(this.output, dereference, (target) => this.stemOf(target), report);
    this.parameters = new Parameters(run.loaded.grammar.version === "2.0");
    this.draft7 = numberIn(draft) === 7 ? new Draft7(report) : undefined;
  }

  build(): { files: Map<string, JsonObject>; index: JsonObject } {
    const { output } = this;
    const reached = [...output.reached()].filter(({ name }) => name !== undefined);
    // Names that are already valid file names are claimed first.
    for (const schema of sortedBy(reached, ({ name = "" }) => `${fileStem(name) === name ? 0 : 1}${name}`)) {
      this.stemOf(schema);
    }
    const schemas = objectOf(
      sortedBy(reached, ({ name }) => name ?? "").map((schema) => [schema.name as string, this.ensureFile(schema)]),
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
    const files = new Map([...byStatus].map(([status, ofStatus]) => [status, this.filesByMediaType(ofStatus)]));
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
      const targets = new Set<Node>();
      const schema = this.parameters.objectFor(location, messages, (node) => {
        const converted = this.conversions.of(node);
        for (const target of converted.targets) targets.add(target);
        return converted.schema;
      });
      if (!schema) return [];
      const file = `${this.registry.claim(fileStem(`${operationName(operation)}-${location}`))}.json`;
      this.add(file, { schema, targets }, operation.node);
      return [[location, file] as const];
    });
    const whole = messages.find(({ parameterOrHeader }) => parameterOrHeader?.value.in === "querystring");
    const querystring =
      whole &&
      this.ensureFile(
        namedBy(whole.schema) ?? whole.schema,
        namedBy(whole.schema)?.name ?? `${operationName(operation)}-querystring`,
      );
    return files.length > 0 || querystring ? objectOf([...files, ["querystring", querystring]]) : undefined;
  }

  private filesByMediaType(messages: Message[]): JsonObject {
    const byType: JsonObject = {};
    for (const message of messages) {
      const { schema, mediaTypes } = message;
      const named = namedBy(schema);
      const name = bodyName(message);
      const file = named
        ? this.ensureFile(named)
        : cached(this.inlineBodies, `${name} ${canonical(schema.value)}`, () => this.ensureFile(schema, name));
      for (const type of mediaTypes) append(byType, schema.keyword === "itemSchema" ? `${type}#item` : type, file);
    }
    return byType;
  }

  private stemOf(schema: Node, name?: string): string {
    return cached(this.stems, schema, () =>
      this.registry.claim(fileStem(name ?? schema.name ?? nameFromPath(pathOf(schema)))),
    );
  }

  private ensureFile(root: Node, name?: string): string {
    const file = `${this.stemOf(root, name)}.json`;
    if (!this.files.has(file)) this.add(file, this.conversions.of(root), root);
    return file;
  }

  private add(file: string, { schema, targets }: Converted, origin: Node): void {
    const others = closure(targets, (each) => this.conversions.of(each).targets);
    this.definitionCount += others.size;
    if (this.definitionCount > LIMITS.growth.max)
      this.report.fail("limit", pastLimit("growth"), { container: origin.value });
    // A recursive schema also appears in its own `$defs`, so that one conversion serves every file.
    const $defs = objectOf(
      sortedBy(others, (each) => this.stemOf(each)).map((each) => [
        this.stemOf(each),
        this.conversions.of(each).schema,
      ]),
    );
    const content =
      this.draft7?.file(schema, $defs) ??
      objectOf([
        ["$schema", DIALECTS["2020-12"]],
        ...entriesOf(schema),
        ["$defs", others.size > 0 ? $defs : undefined],
      ]);
    this.files.set(file, content);
  }
}
