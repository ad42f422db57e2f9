// The split document as the commands that follow the split read it.
import type { Analysis } from "../analyze/analyze.js";
import { type Families, plainFamilies } from "../analyze/families.js";
import { findMessages, type Message, type Operation } from "../analyze/messages.js";
import type { Report } from "../diagnostics.js";
import type { JsonObject } from "../json/value.js";
import { isBareRef } from "../openapi/keywords.js";
import { type Part, Tree } from "../openapi/tree.js";
import { lazy } from "../support/collections.js";
import { closure } from "../support/graph.js";

export class Output {
  readonly tree: Tree;
  readonly operations: Operation[];
  readonly messages: Message[];
  readonly families: Families;
  private readonly written: () => Map<string, Message>;

  constructor(document: JsonObject, analysis: Analysis, report: Report) {
    this.tree = new Tree(document, analysis.tree.grammar);
    ({ operations: this.operations, messages: this.messages } = findMessages(this.tree, analysis.settings));
    this.families = plainFamilies(this.tree, report);
    this.written = lazy(() => new Map(analysis.messages.map((message) => [identityOf(message), message])));
  }

  /** The same message in the input. */
  originalOf(message: Message): Message | undefined {
    return this.written().get(identityOf(message));
  }

  /** The schemas that a view goes on to from one. */
  leadsTo(schema: Part): (Part | undefined)[] {
    const members = this.families.byDiscriminator.get(schema)?.members ?? [];
    return [...schema.children.filter(({ role }) => role !== "definition"), ...members, schema.target];
  }

  /** Every schema, inline or named, that an operation reaches. */
  reached(): Set<Part> {
    return closure(
      this.messages.map(({ schema }) => schema),
      (schema) => this.leadsTo(schema),
    );
  }
}

function identityOf({ operation, kind, owner, name, status, mediaTypes, schema }: Message): string {
  return [operation.label, kind, owner?.value.in, name, status, mediaTypes, schema.keyword].join("\n");
}

/** The named schema that a schema only refers to. */
export function namedBy(schema: Part): Part | undefined {
  return isBareRef(schema.value) && schema.target?.name !== undefined ? schema.target : undefined;
}

/** Such as `response 200` or `parameter limit`. */
export function describeMessage({ kind, name, status }: Message): string {
  return [
    kind === "header" && status !== undefined ? `response ${status} header` : kind,
    kind === "response" ? status : name,
  ]
    .filter(Boolean)
    .join(" ");
}
