// Finds the body that a payload is meant for.
import { isSuccess, type Message, type Operation } from "../../analyze/messages/index.js";
import { failure } from "../../diagnostics.js";
import { keysOf } from "../../json/edit.js";
import { asObject, asString } from "../../json/value.js";
import { isExtension } from "../../openapi/keywords.js";
import { closeness, isJson } from "../../openapi/media-types.js";
import type { Output } from "../../split/output.js";
import { groupBy } from "../../support/collections.js";
import { didYouMean, listOf } from "../../support/words.js";

export interface BodyChoice {
  /** Needed only if the body has several, and none or several of them are JSON. */
  mediaType?: string;
}

export interface ResponseChoice extends BodyChoice {
  /** Default: the first successful one. */
  status?: number | string;
}

export class Bodies {
  private readonly operations = new Map<string, Operation>();
  private readonly bodies: Map<Operation, Message[]>;

  constructor({ operations, messages }: Output) {
    for (const operation of operations) {
      const id = asString(operation.node.value.operationId);
      for (const name of id === undefined ? [operation.label] : [id, operation.label]) {
        if (!this.operations.has(name)) this.operations.set(name, operation);
      }
    }
    this.bodies = groupBy(
      messages.filter(({ kind }) => kind === "request" || kind === "response"),
      ({ operation }) => operation,
    );
  }

  request(name: string, { mediaType }: BodyChoice): Message {
    const operation = this.operation(name);
    return this.body(operation, undefined, mediaType, `The request of ${operation.label}`);
  }

  /** OpenAPI's matching: the exact status, then its range, then `default`. */
  response(name: string, { status, mediaType }: ResponseChoice): Message {
    const operation = this.operation(name);
    const listed = keysOf(asObject(operation.node.value.responses)).filter((key) => !isExtension(key));
    const wanted = String(status ?? listed.filter(isSuccess).sort()[0] ?? listed[0] ?? 200).toUpperCase();
    if (!/^([1-5](\d\d|XX)|DEFAULT)$/.test(wanted)) throw failure("usage", `"${status}" is not an HTTP status code.`);
    const match = [wanted, `${wanted[0]}XX`, "DEFAULT"]
      .map((key) => listed.find((each) => each.toUpperCase() === key))
      .find(Boolean);
    if (match === undefined) {
      throw failure(
        "unknown-name",
        `${operation.label} has no response for status ${wanted}. It has ${listOf(listed) || "none"}.`,
      );
    }
    return this.body(operation, match, mediaType, `Response ${match} of ${operation.label}`);
  }

  private operation(name: string): Operation {
    const operation =
      this.operations.get(name) ??
      this.operations.get(name.trim().replace(/^(\S+)\s+/, (_, method) => `${method.toUpperCase()} `));
    if (!operation) {
      throw failure("unknown-name", `There is no operation "${name}".${didYouMean(name, this.operations.keys())}`);
    }
    return operation;
  }

  private body(
    operation: Operation,
    status: string | undefined,
    mediaType: string | undefined,
    subject: string,
  ): Message {
    const all = (this.bodies.get(operation) ?? []).filter((message) => message.status === status);
    const messages = all.filter(
      ({ schema, holder }) => schema.keyword === "schema" || holder.value.schema === undefined,
    );
    const [first, ...others] = messages;
    if (!first) throw failure("unknown-name", `${subject} has no body with a schema.`);
    if (first.mediaTypes.length === 0 || (mediaType === undefined && others.length === 0)) return first;
    const wanted = mediaType ?? "application/json";
    const fit = ({ mediaTypes }: Message): number => Math.max(...mediaTypes.map((range) => closeness(wanted, range)));
    const best = messages.reduce((closest, message) => (fit(message) > fit(closest) ? message : closest));
    const json = messages.filter(({ mediaTypes }) => mediaTypes.some(isJson));
    const found = fit(best) > 0 ? best : mediaType === undefined && json.length === 1 ? json[0] : undefined;
    if (found) return found;
    const listed = listOf(messages.flatMap(({ mediaTypes }) => mediaTypes));
    throw mediaType === undefined
      ? failure("usage", `${subject} has several media types, ${listed}. Choose one with --media-type.`)
      : failure("unknown-name", `${subject} has no media type ${mediaType}. It has ${listed}.`);
  }
}
