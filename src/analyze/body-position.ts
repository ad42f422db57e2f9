// Where a value stands in its body, as far as a rule depends on that.
import { isJsonApi } from "../openapi/media-types.js";
import type { Part } from "../openapi/tree.js";
import { distinct } from "../support/collections.js";
import { namedThrough } from "./composition.js";
import { isIdentifier, type JsonApiObject, jsonApiMember } from "./json-api.js";
import type { Site } from "./messages.js";
import type { Shape, Shapes } from "./shapes.js";

export class BodyPosition {
  /** Empty where no rule depends on the position. */
  readonly key: string;

  constructor(
    readonly jsonApi?: JsonApiObject,
    /** In a PATCH body: the named schemas that are returned as a body. */
    private readonly resources: readonly Part[] = [],
    /** The schemas that those responses have at this same position. */
    private readonly returned: readonly Part[] = [],
  ) {
    const ids = (parts: readonly Part[]): number[] => parts.map(({ id }) => id);
    const isEmpty = resources.length + returned.length === 0;
    this.key = (jsonApi ?? "") + (isEmpty ? "" : ` ${ids(resources)} ${ids(returned)}`);
  }

  static ofBody({ mediaTypes, returned }: Site): BodyPosition {
    const jsonApi = mediaTypes.some(isJsonApi) ? "document" : undefined;
    if (jsonApi === undefined && returned.length === 0) return ANYWHERE;
    return new BodyPosition(jsonApi, distinct(returned.flatMap(namedThrough)), returned);
  }

  get tracksResource(): boolean {
    return this.resources.length + this.returned.length > 0;
  }

  /** The position of a property's value, an item or a map's value. */
  inner(child: Part, shapes: Shapes): BodyPosition {
    if (this.key === "") return this;
    const returned = this.returned.flatMap((schema) => {
      const { fields, contents } = shapes.of(schema);
      if (child.role !== "property") return contents.filter(({ keyword }) => keyword === child.keyword);
      return fields.get(String(child.key))?.declarations ?? [];
    });
    return new BodyPosition(this.jsonApi && jsonApiMember(this.jsonApi, child), this.resources, distinct(returned));
  }

  /** The same position, once it is known what stands there. */
  holding(shape: Shape): BodyPosition {
    return this.jsonApi && isIdentifier(shape) ? IDENTIFIER : this;
  }

  /** For a value that is partial or whole anyway. Otherwise each operation would need scopes of its own for all of it. */
  withoutResource(): BodyPosition {
    return this.tracksResource ? new BodyPosition(this.jsonApi) : this;
  }

  /** Whether a schema here is the resource: one that is returned as a body, or at this position in one. */
  isResource(schema: Part): boolean {
    if (!this.tracksResource) return false;
    const candidates = [...this.resources, ...this.returned.flatMap(namedThrough)];
    return namedThrough(schema).some((named) => candidates.includes(named));
  }
}

export const ANYWHERE = new BodyPosition();
const IDENTIFIER = new BodyPosition("identifier");
