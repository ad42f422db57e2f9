// An operation's parameters as a server has them: one object for each location.

import type { Message } from "../../analyze/messages/index.js";
import { edit, objectOf } from "../../json/edit.js";
import { asString, type JsonObject } from "../../json/value.js";
import { withRequired } from "../../openapi/keywords.js";
import { isForm } from "../../openapi/media-types.js";
import type { Node } from "../../openapi/node.js";
import { IGNORED_HEADERS } from "../../openapi/parameters.js";
import { domainFinder, plainShapes } from "../../schema/index.js";
import { distinct, groupBy } from "../../support/collections.js";
import { closure } from "../../support/graph.js";

/** Validators take no schema for cookies. */
export const LOCATIONS = ["path", "query", "header"] as const;

/** A property of such an object. Without a name, it stands for all other properties. */
interface Property {
  name?: string;
  /** Its value must match all of them. */
  schemas: readonly Node[];
  isRequired?: boolean;
  description?: string;
}

export class Parameters {
  private readonly shapes = plainShapes();
  private readonly domainOf = domainFinder();

  /** In 2.0, `Accept` and its like are headers like any other. */
  constructor(private readonly wasSwagger: boolean) {}

  /** `undefined` if the location has no parameter. */
  objectFor(
    location: string,
    messages: readonly Message[],
    convert: (schema: Node) => JsonObject,
  ): JsonObject | undefined {
    const all = messages.flatMap((message) => this.propertiesOf(message, location));
    if (all.length === 0) return undefined;
    const byName = [...groupBy(all, ({ name }) => name)].map(([name, alike]) => {
      const allOf = alike.flatMap(({ schemas }) => schemas).map(convert);
      const schema = allOf.length > 1 ? { allOf } : (allOf[0] ?? {});
      return { name, schema: edit(schema, { description: alike[0]?.description ?? schema.description }) };
    });
    const object = objectOf([
      ["type", "object"],
      [
        "properties",
        objectOf(byName.flatMap(({ name, schema }) => (name === undefined ? [] : [[name, schema] as const]))),
      ],
      ["additionalProperties", byName.find(({ name }) => name === undefined)?.schema],
    ]);
    return withRequired(object, distinct(all.flatMap(({ name, isRequired }) => (isRequired && name) || [])));
  }

  private propertiesOf(message: Message, location: string): Property[] {
    const { kind, parameterOrHeader, name = "", schema } = message;
    const written = parameterOrHeader?.value;
    // In 3.2, one parameter may describe the whole query. If that is a form, it has names and values too.
    if (written?.in === "querystring" && location === "query" && message.mediaTypes.some(isForm))
      return this.spread(schema, written.required === true);
    if (kind !== "parameter" || written?.in !== location) return [];
    // Header names have no case, and Node gives them in lower case.
    const key = location === "header" ? name.toLowerCase() : name;
    if (location === "header" && !this.wasSwagger && IGNORED_HEADERS.has(key)) return [];
    const isRequired = location === "path" || written.required === true;
    if (location === "query" && this.isSentAsProperties(message)) return this.spread(schema, isRequired);
    return [{ name: key, schemas: [schema], isRequired, description: asString(written.description) }];
  }

  /** By default an object in a query is sent as `page=1&size=20`, and its own name appears nowhere. */
  private isSentAsProperties({ holder, parameterOrHeader, schema }: Message): boolean {
    const { style = "form", explode } = holder.value;
    const types = this.domainOf(schema).types?.filter((type) => type !== "null");
    const isObject = types ? types.join() === "object" : this.shapes.of(schema).fields.size > 0;
    return holder === parameterOrHeader && style === "form" && explode !== false && isObject;
  }

  /** The properties of a branch are listed without their schemas, which hold only if that branch is meant. */
  private spread(schema: Node, isRequired: boolean): Property[] {
    const { fields, contents, branches } = this.shapes.of(schema);
    const inBranches = [...closure(branches, (branch) => this.shapes.of(branch).branches)];
    const mapValues = contents.filter(({ keyword }) => keyword === "additionalProperties");
    return [
      ...[...fields.values()].map(({ name, declarations, requiredBy }) => ({
        name,
        schemas: declarations,
        isRequired: isRequired && requiredBy.length > 0,
      })),
      ...inBranches.flatMap((branch) =>
        [...this.shapes.of(branch).fields.keys()].map((name) => ({ name, schemas: [] })),
      ),
      ...(mapValues.length > 0 ? [{ schemas: mapValues }] : []),
    ];
  }
}
