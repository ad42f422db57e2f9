// From the structure of Swagger 2.0 to that of OpenAPI 3.0. Schemas keep their keywords, and get their references moved.
import { convertObj } from "swagger2openapi";
import { plainFamilies } from "../analyze/families.js";
import type { Report } from "../diagnostics.js";
import { edit, editAt, entriesOf, mapMembers, objectOf, replaceMember } from "../json/edit.js";
import { type Path, parseRef, refTo } from "../json/pointer.js";
import { asString, type Json, type JsonObject } from "../json/value.js";
import { GRAMMARS, schemaPath, schemaSection } from "../openapi/grammar.js";
import { discriminatingName, isBareRef, isExtension } from "../openapi/keywords.js";
import { componentName, NameRegistry } from "../openapi/names.js";
import { mapRefs } from "../openapi/references.js";
import { childOf, mapChildren, type Part, Tree } from "../openapi/tree.js";
import { reasonOf } from "../support/words.js";
import { withFormsMended } from "./swagger-forms.js";
import { isBodyPart, Mask } from "./swagger-mask.js";

const GRAMMAR = GRAMMARS["3.0"];

export async function convertSwagger(tree: Tree, report: Report): Promise<Tree> {
  const mask = new Mask(tree);
  let converted: JsonObject;
  try {
    // With `text` given, it does not spend time on writing the input as YAML.
    converted = (await convertObj(mask.apply(), {
      patch: true,
      warnOnly: true,
      anchors: true,
      direct: true,
      text: "{}",
    })) as JsonObject;
  } catch (error) {
    return report.fail("cannot-upgrade", `The document could not be converted to OpenAPI 3: ${reasonOf(error)}.`, {
      node: tree.root.value,
    });
  }
  const names = componentNames(tree);
  const homes = new Map<Part, Path>([...names].map(([schema, name]) => [schema, schemaPath(GRAMMAR, name)]));
  mask.findSchemas(converted, (schema, path) => homes.set(schema, homes.get(schema) ?? path));
  const mover = new SchemaMover(tree, homes, names, report);

  const mended = withFormsMended(converted, (object) => mask.originOf(object)?.value);
  const restored = mask.remove(mended, {
    schema: (part) => (names.has(part) ? { $ref: refTo(homes.get(part) as Path) } : mover.schema(part)),
    extension: (value) => mover.data(value),
  }) as JsonObject;
  const schemas = objectOf([...names].map(([schema, name]) => [name, mover.schema(schema)]));
  const document = editAt(objectOf(entriesOf(restored), tree.root.value), schemaSection(GRAMMAR), (none) =>
    names.size > 0 ? schemas : none,
  );
  const info = tree.root.value.info ?? document.info ?? {};
  // Without a host, the API is where its document is. Linters want that said.
  const head: JsonObject = document.servers === undefined ? { info, servers: [{ url: "/" }] } : { info };
  return new Tree(replaceMember(document, "info", head), GRAMMAR);
}

/**
 * The definitions, under names that OpenAPI 3 allows. A shared body's inline schema joins them: a copy in each
 * operation would no longer be shared, and a PATCH would not make it partial.
 */
function componentNames(tree: Tree): Map<Part, string> {
  const registry = new NameRegistry([...tree.schemas.keys()].filter((name) => componentName(name) === name));
  const names = new Map(
    [...tree.schemas].map(([name, schema]) => [
      schema,
      componentName(name) === name ? name : registry.claim(componentName(name)),
    ]),
  );
  for (const body of tree.parts.filter(
    (part) => isBodyPart(part) && (part.isTarget || part.parent?.kind !== "operation"),
  )) {
    const schema = childOf(body, "schema");
    if (schema && !isBareRef(schema.value)) {
      names.set(schema, registry.claim(componentName(body.name ?? String(body.value.name))));
    }
  }
  return names;
}

class SchemaMover {
  private readonly families: ReturnType<typeof plainFamilies>;

  constructor(
    private readonly tree: Tree,
    private readonly homes: ReadonlyMap<Part, Path>,
    private readonly names: ReadonlyMap<Part, string>,
    report: Report,
  ) {
    this.families = plainFamilies(tree, report);
  }

  schema(part: Part): JsonObject {
    return mapMembers(
      mapChildren(part, (child) => this.schema(child)),
      (value, key) => {
        if (key === "$ref" && typeof value === "string") return this.moved(value);
        if (key === "discriminator" && typeof value === "string") return this.discriminator(part);
        return isExtension(key) || key === "discriminator" ? this.data(value) : value;
      },
    );
  }

  data(value: Json): Json {
    return mapRefs(value, (ref, holder) => edit(holder, { $ref: this.moved(ref) }));
  }

  private moved(ref: string): string {
    if (!ref.startsWith("#/")) return ref;
    const path = parseRef(ref);
    let part: Part | undefined = this.tree.deepestOn(path).part;
    while (part && !this.homes.has(part)) part = part.parent;
    if (part) return refTo([...(this.homes.get(part) as Path), ...path.slice(this.tree.pathOf(part).length)]);
    return path[0] === "parameters" || path[0] === "responses" ? `#/components${ref.slice(1)}` : ref;
  }

  /** In 2.0 a member says what its value is, if that is not its name. In 3 the parent's mapping does. */
  private discriminator(part: Part): JsonObject {
    const propertyName = discriminatingName(part.value) as string;
    const wireValue = ({ value, name }: Part): string =>
      asString(value["x-discriminator-value"] ?? value["x-ms-discriminator-value"]) ?? name ?? "";
    const family = this.families.byDiscriminator.get(part);
    const isUnusual = (member: Part): boolean => wireValue(member) !== this.names.get(member);
    const members = (family?.members ?? []).filter((member) => member !== family?.parent || isUnusual(member));
    if (!members.some(isUnusual)) return { propertyName };
    return {
      propertyName,
      mapping: objectOf(members.map((member) => [wireValue(member), refTo(this.homes.get(member) ?? [])])),
    };
  }
}
