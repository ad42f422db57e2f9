// Walks a document by OpenAPI's structure and makes it stand alone: afterwards every reference is local.

import type { Place, Report } from "../diagnostics.js";
import { edit, keysOf, mapContainer, mapNested, replaceMember } from "../json/edit.js";
import { type Path, parseRef, refTo } from "../json/pointer.js";
import {
  asList,
  asObject,
  type Container,
  isContainer,
  isObject,
  type Json,
  type JsonObject,
  own,
  Tagged,
} from "../json/value.js";
import { inDialectOf } from "../openapi/dialect.js";
import { type Grammar, holdsSchemas, type Kind, mapSchemas, type Slot, schemaPath } from "../openapi/grammar.js";
import { isOnlyRef } from "../openapi/keywords.js";
import { hasLooseEnds, inPlaceOfRef, mapPointers } from "../openapi/pointers.js";
import { cached } from "../support/collections.js";
import { isRemote } from "../support/urls.js";
import { type ComponentFiles, findComponentFiles } from "./component-files.js";
import type { File, Files } from "./files.js";
import { isPlainJsonSchema, withoutFileKeywords } from "./foreign-schemas.js";
import { Refusal } from "./host.js";
import { baseWithin, type Location } from "./identifiers.js";
import { type Import, nameImports, withImports, wordsFor } from "./imports.js";
import { Inclusions } from "./inclusions.js";
import { OutwardPointers } from "./outward.js";
import { keyOf, type Origin, originWithin, type Resolution, Resolver } from "./resolve.js";
import { mapSchemeKeys, maySecureByUri } from "./security.js";
import type { Settled } from "./settled.js";
import { QUOTE_IT, Slips, warnOfMendedRef } from "./slips.js";

export interface Bundle {
  document: JsonObject;
  /** The named schemas that came from other files, with the names that they had there. */
  foreign: Map<string, { original: string; isInlined: boolean }>;
}

export function bundle(files: Files, settled: Settled, grammar: Grammar, report: Report): Bundle {
  const resolver = new Resolver(files, grammar);
  const componentFiles = findComponentFiles(files.entry, resolver, grammar);
  return new Bundler(files, resolver, componentFiles, settled, grammar, report).bundle();
}

class Bundler {
  private readonly entry: File;
  /** The origin of everything in the main file that is neither under an `$id` nor included elsewhere. */
  private readonly inPlace: Origin;
  private readonly outward: OutwardPointers;
  private readonly imports = new Map<string, Import>();
  private readonly forbiddenFiles = new Set<string>();
  private readonly slips: Slips;
  private inclusions: Inclusions;
  private rewrittenRefs = 0;

  constructor(
    files: Files,
    private readonly resolver: Resolver,
    private readonly componentFiles: ComponentFiles,
    private readonly settled: Settled,
    private readonly grammar: Grammar,
    private readonly report: Report,
  ) {
    this.entry = files.entry;
    this.inPlace = { file: this.entry, base: this.entry.base };
    this.inclusions = new Inclusions(report);
    this.outward = new OutwardPointers(files, this.resolver);
    this.slips = new Slips(grammar, report);
  }

  bundle(): Bundle {
    let document = this.walk();
    if (this.imports.size > 0 || this.outward.isWaiting) {
      // Imports can be named only when all are known, so a second walk writes the references to them.
      nameImports(document, this.imports.values(), this.grammar);
      if (this.outward.isWaiting) this.outward.learn(withImports(document, this.imports.values(), this.grammar));
      this.inclusions = new Inclusions(this.report);
      document = withImports(this.walk(), this.imports.values(), this.grammar);
    }
    const foreign: Bundle["foreign"] = new Map();
    for (const [ref, { path }] of this.componentFiles.inlined) {
      const name = String(parseRef(ref).at(-1));
      if (ref === refTo(schemaPath(this.grammar, name)))
        foreign.set(name, { original: String(path.at(-1) ?? name), isInlined: true });
    }
    for (const { kind, name, location } of this.imports.values()) {
      if (kind === "schema") foreign.set(name, { original: wordsFor(location)[0] ?? name, isInlined: false });
    }
    return { document, foreign };
  }

  private walk(): JsonObject {
    const document = this.child(this.entry.value, "document", this.inPlace);
    // A worklist: walking one import may add more.
    for (const each of this.imports.values()) each.value = this.child(each.location.value, each.kind, each.location);
    return document as JsonObject;
  }

  private child(value: Json, kind: Kind, origin: Origin): Json {
    return isObject(value) ? this.object(value, kind, origin) : this.data(value, origin);
  }

  /** Only the tool that defines a YAML tag such as `!include` knows its content. */
  private warnOfTag(value: Json, container: Container, key: string | number): void {
    if (!(value instanceof Tagged)) return;
    this.report.add("loose-ref", `What the tag ${value.tag} stands for is not known, so it was not split.`, {
      container,
      key,
    });
  }

  private object(written: JsonObject, kind: Kind, outer: Origin): Json {
    if (outer === this.inPlace && this.settled.get(written) === kind) return written;
    this.inclusions.enter(written);
    const base = kind === "schema" ? baseWithin(written, outer.base) : outer.base;
    const origin = base === outer.base ? outer : { file: outer.file, base };
    const rewrittenBefore = this.rewrittenRefs;
    const isForeign = kind === "schema" && origin.file !== this.entry;
    const mended = this.slips.mended(written, kind, (ref) => {
      const found = this.resolver.resolve(ref, origin);
      return found instanceof Refusal ? undefined : found;
    });
    const source =
      kind === "schema" ? this.withStaticRef(isForeign ? withoutFileKeywords(mended) : mended, origin) : mended;
    let object = mapNested(source, (value, key) => this.member(value, key, source, kind, origin));
    if (kind === "link" || kind === "example") object = this.outward[kind](object, origin.file);
    if (isForeign && isPlainJsonSchema(origin.file.value, written)) object = inDialectOf(this.grammar.version, object);
    let result = typeof object.$ref === "string" ? this.reference(object, object.$ref, kind, origin) : object;
    // Under an `$id`, the pointers that we wrote would start from that schema instead of the document.
    if (origin !== outer && this.rewrittenRefs > rewrittenBefore && isObject(result)) {
      // The anchors are removed with the `$id`, or they could hide the document's own.
      result = edit(
        mapSchemas(this.grammar, result, kind, (inner) => edit(inner, { $anchor: undefined })),
        { $id: undefined },
      );
    }
    this.inclusions.leave();
    return result;
  }

  private member(value: Json, key: string, holder: JsonObject, kind: Kind, origin: Origin): Json {
    if (key === "security" && maySecureByUri(kind, this.grammar)) {
      return mapSchemeKeys(this.data(value, origin), (uri, place) => this.schemeKey(uri, origin, place));
    }
    const slot = this.grammar.slotOf(kind, key);
    if (!slot) {
      const isDiscriminator = key === "discriminator" && kind === "schema" && isContainer(value);
      return isDiscriminator ? this.discriminator(value, origin) : this.data(value, origin);
    }
    this.warnOfTag(value, holder, key);
    return this.slot(value, slot, origin, this.sectionAt(kind, key));
  }

  /** A `$dynamicRef` that does not land on a `$dynamicAnchor` is a plain `$ref` (JSON Schema 2020-12, 8.2.3.2). */
  private withStaticRef(schema: JsonObject, origin: Origin): JsonObject {
    const key = schema.$dynamicRef === undefined ? "$recursiveRef" : "$dynamicRef";
    const ref = schema[key];
    if (typeof ref !== "string" || (key === "$recursiveRef" && origin.file === this.entry)) return schema;
    const found = this.resolver.resolve(ref, origin);
    if (found instanceof Refusal || own(found.value, "$dynamicAnchor") === ref.replace(/^.*#/, "")) return schema;
    if (schema.$ref === undefined) return replaceMember(schema, key, { $ref: ref });
    return edit(schema, { [key]: undefined, allOf: [...asList(schema.allOf), { $ref: ref }] });
  }

  private sectionAt(kind: Kind, key: string): Path | undefined {
    if (kind === "components") return [kind, key];
    return kind === "document" ? [key] : undefined;
  }

  private slot(content: Json, slot: Slot, origin: Origin, section: Path | undefined): Json {
    if (!isContainer(content)) return content;
    if (!Array.isArray(content) && !slot.isMap) {
      // A whole list, such as `parameters`, may be in a file of its own.
      const isInFile = isOnlyRef(content) && !content.$ref.startsWith("#");
      const found = isInFile ? this.resolver.resolve(content.$ref, origin) : undefined;
      if (!found || found instanceof Refusal || !Array.isArray(found.value)) {
        return this.object(content, slot.kind, origin);
      }
      return this.include(found, `${slot.kind}s`, content, () => this.slot(found.value, slot, found, undefined));
    }
    if (this.isInclusion(content, origin) || this.isLocalInclusion(content, slot, origin)) {
      const found = this.resolver.resolve(content.$ref, origin);
      if (found instanceof Refusal)
        return this.refuse(content.$ref, found, { container: content, key: "$ref" }) ?? content;
      const included = this.include(found, `${slot.kind}s`, content, () =>
        this.slot(found.value, slot, found, section),
      );
      return inPlaceOfRef(included, this.slot(edit(content, { $ref: undefined }), slot, origin, section) as JsonObject);
    }
    this.inclusions.enter(content);
    const result = mapContainer(content, (member, key) => {
      this.warnOfTag(member, content, key);
      const inlined = section && isOnlyRef(member) && this.componentFiles.inlined.get(refTo([...section, key]));
      if (!inlined) return this.child(member, slot.kind, origin);
      this.warnOfMistake(member.$ref, this.resolver.resolve(member.$ref, origin), { container: member, key: "$ref" });
      return this.child(inlined.value, slot.kind, inlined);
    });
    this.inclusions.leave();
    return result;
  }

  private reference(object: JsonObject, ref: string, kind: Kind, origin: Origin): Json {
    const link = this.link(ref, kind, origin, { container: object, key: "$ref" });
    if (typeof link === "string") return link === ref ? object : edit(object, { $ref: link });
    const content = this.include(link, kind, object, () => this.child(link.value, kind, link));
    return inPlaceOfRef(content, object);
  }

  /** Whether a map or a piece of data has a `$ref` that must be replaced by its content. */
  private isInclusion(value: Container, { file }: Origin): value is JsonObject & { $ref: string } {
    return (
      !Array.isArray(value) && typeof value.$ref === "string" && (file !== this.entry || !value.$ref.startsWith("#"))
    );
  }

  /** OpenAPI allows no `$ref` for a whole map. One that names another such map is plain, and its content must be split. */
  private isLocalInclusion(map: Container, { kind }: Slot, origin: Origin): map is JsonObject & { $ref: string } {
    const ref = own(map, "$ref");
    if (typeof ref !== "string" || (kind !== "schema" && kind !== "mediaType")) return false;
    const found = this.resolver.resolve(ref, origin);
    if (found instanceof Refusal) return true;
    const place = { container: map, key: "$ref" };
    const isMap =
      isObject(found.value) && Object.values(found.value).every(isObject) && !isObject(found.value.properties);
    if (isMap)
      this.report.add(
        "mended",
        `A $ref cannot stand for a whole map, so what "${ref}" names was written in its place.`,
        place,
      );
    else
      this.report.add(
        "not-a-schema",
        `The reference "${ref}" stands for a whole map, and does not lead to one.`,
        place,
      );
    return isMap;
  }

  private discriminator(discriminator: Container, origin: Origin): Json {
    const relink = (container: Container, key: string, target: string): string => {
      const named = target.includes("/") ? undefined : this.resolver.byName(target, origin.file);
      if (named?.file === this.entry) return target;
      // A bare name need not be a reference: the specification lets it name a schema of another document.
      if (!named && /^[\w-]+$/.test(target) && this.resolver.resolve(target, origin) instanceof Refusal) {
        this.report.add("loose-ref", `The discriminator names "${target}", and there is no such schema.`, {
          container,
          key,
        });
        return target;
      }
      return this.link(named?.intended ?? target, "schema", origin, { container, key }) as string;
    };
    const mapping = asObject(own(discriminator, "mapping"));
    for (const key of keysOf(mapping).filter((value) => mapping[value] === null)) {
      this.report.add("broken-ref", `The mapping for "${key}" is empty. ${QUOTE_IT}`, { container: mapping, key });
    }
    return mapPointers(discriminator, "discriminator", this.grammar, ({ text, key, region }) => {
      if (region === "extension" || key === "$ref") return undefined;
      return relink(region === "mapping" ? (own(discriminator, "mapping") as Container) : discriminator, key, text);
    });
  }

  /** The name that a security scheme has in the bundle. A key that is a component's name is never a URI. */
  private schemeKey(key: string, origin: Origin, place: Place): string {
    const section = this.grammar.sections.get("securityScheme") ?? [];
    const isName = !(this.resolver.resolve(refTo([...section, key]), this.inPlace) instanceof Refusal);
    if (isName || !/[./#]/.test(key) || (origin.file === this.entry && key.startsWith("#"))) return key;
    const found = this.resolver.resolve(key, origin);
    if (found instanceof Refusal) {
      // A web address means the same in the output.
      const message = `The security scheme "${key}" was not bundled. ${found.message}`;
      if (found.message && !isRemote(key)) this.report.add("loose-ref", message, place);
      return key;
    }
    const ref = this.localRef("securityScheme", found) ?? key;
    const path = parseRef(ref);
    return refTo(path.slice(0, -1)) === refTo(section) ? (path.at(-1) as string) : ref;
  }

  /** What a reference becomes: a local one, or the content to include in its place. */
  private link(ref: string, kind: Kind, origin: Origin, place: Place): string | Location {
    const found = this.resolver.resolve(ref, origin);
    if (found instanceof Refusal) return this.refuse(ref, found, place, kind) ?? ref;
    if (!isObject(found.value) && holdsSchemas(kind) && !(kind === "schema" && typeof found.value === "boolean")) {
      const what = found.value === null ? "empty" : "not an object";
      return this.refuse(ref, new Refusal("broken-ref", `What it names is ${what}.`), place) ?? ref;
    }
    if (this.isFineAsWritten(ref, origin, found)) return ref;
    this.warnOfMistake(ref, found, place);
    this.rewrittenRefs++;
    const staysInPlace = kind === "pathItem" || !this.grammar.sections.has(kind);
    return staysInPlace && !this.componentFiles.pathOf(kind, found) ? found : (this.localRef(kind, found) ?? ref);
  }

  private warnOfMistake(ref: string, found: Resolution | Refusal, place: Place): void {
    if (found instanceof Refusal || !found.intended) return;
    warnOfMendedRef(ref, found.intended, place, this.report);
  }

  /** A pointer or an anchor within the main document stays as it is written. */
  private isFineAsWritten(ref: string, origin: Origin, found: Resolution): boolean {
    if (origin.file !== this.entry || found.file !== this.entry || !ref.startsWith("#") || found.intended) return false;
    if (ref.startsWith("#/")) {
      const written = parseRef(ref);
      return written.length === found.path.length && written.every((key, index) => key === String(found.path[index]));
    }
    return (
      origin.base === this.entry.base &&
      originWithin(found).base === origin.base &&
      own(found.value, "$id") === undefined
    );
  }

  /** `undefined` until the imports have their names. */
  private localRef(kind: Kind, location: Location): string | undefined {
    const path = this.componentFiles.pathOf(kind, location);
    if (path) return refTo(path);
    return cached(this.imports, kind + keyOf(location), () => ({ kind, location, name: "", value: null })).ref;
  }

  private data(value: Json, origin: Origin): Json {
    // Other files are always walked, since their size counts each time that they are included.
    if (!isContainer(value) || (origin.file === this.entry && !hasLooseEnds(value))) return value;
    this.inclusions.enter(value);
    const inner = mapContainer(value, (member) => this.data(member, origin));
    const result = this.isInclusion(inner, origin) ? this.dataReference(inner, origin) : inner;
    this.inclusions.leave();
    return result;
  }

  private dataReference(object: JsonObject & { $ref: string }, origin: Origin): Json {
    const found = this.resolver.resolveInData(object.$ref, origin.file);
    if (found === undefined) return object;
    if (found instanceof Refusal) {
      // A broken `$ref` that has sibling keys is probably just data.
      if (isOnlyRef(object) || found.code !== "broken-ref")
        this.refuse(object.$ref, found, { container: object, key: "$ref" });
      return object;
    }
    // Data that includes itself is probably a recursive schema in an extension, so it becomes a component.
    if (found.file === this.entry || this.inclusions.isUnderWay(`data${keyOf(found)}`)) {
      return edit(object, { $ref: this.localRef("schema", found) ?? object.$ref });
    }
    return inPlaceOfRef(
      this.include(found, "data", object, () => this.data(found.value, found)),
      object,
    );
  }

  private include(location: Location, as: string, user: JsonObject, walk: () => Json): Json {
    return this.inclusions.include(as + keyOf(location), user, walk);
  }

  private refuse(ref: string, { code, message }: Refusal, place: Place, kind?: Kind): undefined {
    if (message === undefined) return;
    const isLoose = code === "broken-ref" && (kind === "example" || kind === "link");
    const isHarmless = isLoose || (code === "remote-not-allowed" && kind !== undefined && !holdsSchemas(kind));
    if (!isHarmless && (code === "path-not-allowed" || code === "remote-not-allowed")) {
      // One flag fixes every reference to such a file, so it is reported once.
      const file = `${ref.split("#")[0]} ${message}`;
      if (this.forbiddenFiles.has(file)) return;
      this.forbiddenFiles.add(file);
    }
    const what = code === "broken-ref" ? "leads nowhere" : "was not followed";
    this.report.add(isHarmless ? "loose-ref" : code, `The reference "${ref}" ${what}. ${message}`, place);
  }
}
