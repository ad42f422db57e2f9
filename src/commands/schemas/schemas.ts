// One self-contained JSON Schema file per variant and per inline body, and an index of which is whose.

import type { Message } from "../../analyze/messages/index.js";
import type { Report } from "../../diagnostics.js";
import { append, edit, entriesOf, objectOf } from "../../json/edit.js";
import { parseRef, valueAt } from "../../json/pointer.js";
import { isLongerThan } from "../../json/size.js";
import { asList, asString, canonical, type JsonObject } from "../../json/value.js";
import { LIMITS, pastLimit } from "../../limits.js";
import { NameRegistry, nameFromPath } from "../../openapi/names.js";
import { componentOf, mapChildren, type Node, pathOf } from "../../openapi/node.js";
import type { Run } from "../../pipeline.js";
import { indexOutput, namedBy, type Output } from "../../split/output.js";
import { cached, groupBy, sortedBy } from "../../support/collections.js";
import { closure } from "../../support/graph.js";
import { DIALECT, fileStem } from "./file-names.js";
import { toPlainSchema } from "./plain.js";

export function schemaFiles(run: Run, report: Report): { files: Map<string, JsonObject>; index: JsonObject } {
  return new SchemaFiles(indexOutput(run.document, run.analysis), report).write();
}

class SchemaFiles {
  private readonly registry = new NameRegistry(["index"], (name) => name.toLowerCase());
  private readonly stems = new Map<Node, string>();
  private readonly plain = new Map<Node, { schema: JsonObject; targets: Set<Node> }>();
  private readonly files = new Map<string, JsonObject>();
  private readonly inlineBodies = new Map<string, string>();
  private definitions = 0;

  constructor(
    private readonly output: Output,
    private readonly report: Report,
  ) {}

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
    const bodies = groupBy(
      output.messages.filter(({ kind }) => kind === "request" || kind === "response"),
      ({ operation }) => operation,
    );
    const operations = output.operations.map((operation): [string, JsonObject] => {
      const byStatus = groupBy(bodies.get(operation) ?? [], ({ status }) => status);
      const files = new Map([...byStatus].map(([status, messages]) => [status, this.filesFor(messages)]));
      const responses = objectOf(
        [...files].flatMap(([status, byType]) => (status === undefined ? [] : [[status, byType] as const])),
      );
      return [
        operation.label,
        objectOf([
          ["operationId", asString(operation.node.value.operationId)],
          ["request", files.get(undefined)],
          ["responses", responses],
        ]),
      ];
    });
    if (isLongerThan([...this.files.values()], LIMITS.output.max)) this.report.fail("limit", pastLimit("output"));
    return { files: this.files, index: { operations: objectOf(operations), schemas } };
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
    if (this.files.has(file)) return file;
    const others = closure(this.converted(root).targets, (schema) => this.converted(schema).targets);
    this.definitions += others.size;
    if (this.definitions > LIMITS.growth.max) this.report.fail("limit", pastLimit("growth"), { container: root.value });
    // A recursive schema also appears in its own `$defs`, so that one conversion serves every file.
    const $defs = objectOf(
      sortedBy(others, (schema) => this.stemOf(schema)).map((schema) => [
        this.stemOf(schema),
        this.converted(schema).schema,
      ]),
    );
    this.files.set(
      file,
      objectOf([
        ["$schema", DIALECT],
        ...entriesOf(this.converted(root).schema),
        ["$defs", others.size > 0 ? $defs : undefined],
      ]),
    );
    return file;
  }

  private converted(root: Node): { schema: JsonObject; targets: Set<Node> } {
    const { tree } = this.output;
    return cached(this.plain, root, () => {
      const targets = new Set<Node>();
      const convert = (node: Node): JsonObject => {
        let schema = mapChildren(node, (child) => (child.role === "definition" ? undefined : convert(child)));
        if (node.target) {
          targets.add(node.target);
          schema = edit(schema, { $ref: `#/$defs/${this.stemOf(node.target)}` });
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
  const prefix = isShared
    ? shared.name
    : (asString(operation.node.value.operationId) ??
      operation.label
        .toLowerCase()
        .replace(/[^\w.]+/g, "-")
        .replace(/-$/, ""));
  if (status === undefined) return `${prefix}-request`;
  return isShared ? `${prefix}-response` : `${prefix}-response-${status}`;
}
