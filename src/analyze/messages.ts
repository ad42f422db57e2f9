// The places where operations use schemas, and the view of each.
import { stringsIn } from "../json/value.js";
import { isJsonPatch, isMergePatch } from "../openapi/media-types.js";
import { childrenOf, followed, methodOf, type Part, type Tree } from "../openapi/tree.js";
import { isPatch, type Mode, VIEWS } from "../openapi/views.js";
import type { Settings } from "../options/options.js";

/** What a place in the structure means for the schemas below it. */
export interface Site {
  mode: Mode;
  /** Whether the API is the sender of requests here, as in a callback. */
  isReversed: boolean;
  /** Those of the body. */
  mediaTypes: readonly string[];
  /** For a PATCH body: the schemas that its operation, and the GET on its path, return on success. */
  returned: readonly Part[];
}

export const ROOT_SITE: Site = { mode: "create", isReversed: false, mediaTypes: [], returned: [] };

/** A text that two sites share exactly when they mean the same. */
export function keyOfSite({ mode, isReversed, mediaTypes, returned }: Site): string {
  return `${mode} ${isReversed} ${mediaTypes} ${returned.map(({ id }) => id)}`;
}

export interface Operation {
  part: Part;
  /** In capitals. */
  method: string;
  /** Its path, a webhook's name, or a callback's expression. */
  path: string;
  /** Such as `POST /pets`. No two operations have the same. */
  label: string;
}

export interface Message {
  operation: Operation;
  kind: "request" | "response" | "parameter" | "header";
  mode: Mode;
  site: Site;
  /** The media type, parameter, header or 2.0 response that has the schema. */
  holder: Part;
  schema: Part;
  /** The parameter or header that it belongs to. */
  owner?: Part;
  name?: string;
  status?: string;
  /** One in OpenAPI 3, any number in 2.0. */
  mediaTypes: string[];
}

export function isBodyParameter(part: Part): boolean {
  return part.kind === "parameter" && followed(part).value.in === "body";
}

/** The site of a part, given its parent's. */
export function siteOf(part: Part, outer: Site, tree: Tree, settings: Settings): Site {
  const { isReversed } = outer;
  const site = (mode: Mode, mediaTypes = ROOT_SITE.mediaTypes, returned = ROOT_SITE.returned): Site => ({
    mode: refined(mode, mediaTypes),
    isReversed,
    mediaTypes,
    returned,
  });
  if (part.kind === "callback" || (part.keyword === "webhooks" && part.parent === tree.root)) {
    return { ...ROOT_SITE, isReversed: settings.reverseCallbacks && !isReversed };
  }
  switch (part.kind) {
    case "operation": {
      const mode = bodyMode(part, isReversed, settings);
      return site(mode, swaggerMediaTypes(part, "consumes", tree), isPatch(mode) ? returnedAround(part) : undefined);
    }
    case "parameter":
      return isBodyParameter(part) ? outer : site(isReversed ? "read" : "create");
    case "responses":
      return site(isReversed ? "create" : "read", part.parent && swaggerMediaTypes(part.parent, "produces", tree));
    case "mediaType":
      // A shared media type's key is its name as a component.
      return part.name === undefined ? site(outer.mode, [String(part.key)], outer.returned) : outer;
    case "encoding":
      return site(outer.mode === "read" ? "read" : "create");
    default:
      return outer;
  }
}

/** The schemas that an operation, and the GET on its path, return on success. */
function returnedAround(operation: Part): Part[] {
  const within = (parts: Part[], keyword: string): Part[] =>
    parts.flatMap((part) => childrenOf(followed(part), keyword));
  const operations = [operation, ...(operation.parent ? childrenOf(operation.parent, "get") : [])];
  const responses = within(operations, "responses").flatMap((all) => followed(all).children);
  const successes = responses.filter(({ keyword }) => keyword.startsWith("2"));
  return within([...successes, ...within(successes, "content")], "schema");
}

function bodyMode(operation: Part, isReversed: boolean, settings: Settings): Mode {
  const chosen = operation.value["x-split-as"] ?? followed(operation).value["x-split-as"];
  const byMethod = ({ PUT: "update", PATCH: "patch" } as Record<string, Mode>)[methodOf(operation)] ?? "create";
  const mode = VIEWS.find((view) => view === chosen) ?? (isReversed ? "read" : byMethod);
  return mode === "patch" && settings.patch === "none" ? "update" : mode;
}

/** In 2.0 one schema serves all of an operation's media types, so it must accept what any of them allows. */
function refined(mode: Mode, mediaTypes: readonly string[]): Mode {
  if (mode !== "patch" || mediaTypes.length === 0) return mode;
  if (mediaTypes.every(isJsonPatch)) return "update";
  return mediaTypes.some(isMergePatch) ? "mergePatch" : mode;
}

function swaggerMediaTypes(operation: Part, key: "consumes" | "produces", tree: Tree): string[] {
  return tree.grammar.version === "2.0" ? stringsIn(followed(operation).value[key] ?? tree.root.value[key]) : [];
}

/** The parameters of a path that an operation does not override. */
export function inheritedParameters(operation: Part): Part[] {
  const shared = operation.parent ? childrenOf(operation.parent, "parameters") : [];
  if (shared.length === 0) return shared;
  const identity = (parameter: Part): string => {
    const { value } = followed(parameter);
    return value.in === "body" ? "body" : `${value.in} ${value.name}`;
  };
  const overridden = new Set(childrenOf(followed(operation), "parameters").map(identity));
  return shared.filter((parameter) => !overridden.has(identity(parameter)));
}

type Context = Pick<Message, "operation" | "kind" | "owner" | "name" | "status" | "mediaTypes">;

/** Whether the split can pass over a parameter or a response without looking inside. */
export function needsNoView(part: Part, { mode }: Site, { outputRequired }: Settings): boolean {
  if (!part.isInert || part.isTarget || (mode === "read" && outputRequired !== "as-written")) return false;
  return part.kind === "responses" || part.kind === "response" || (part.kind === "parameter" && !isBodyParameter(part));
}

/** Every operation, callbacks and webhooks too, and its messages. `passesOver` leaves some of those out. */
export function findMessages(
  tree: Tree,
  settings: Settings,
  passesOver?: typeof needsNoView,
): { operations: Operation[]; messages: Message[] } {
  const operations: Operation[] = [];
  const messages: Message[] = [];
  // Callbacks wait their turn and are taken once per direction, since they can form chains and cycles.
  const roots: [Part, Site, string][] = [[tree.root, ROOT_SITE, ""]];
  const takenCallbacks = new Set<string>();
  const labels = new Map<string, number>();

  const visitContainer = (part: Part, site: Site, path: string, note: string): void => {
    for (let each: Part | undefined = part; each; each = each.target) {
      for (const child of each.children) {
        if (child.name !== undefined || child.kind === "components" || child.kind === "parameter") continue;
        const inner = siteOf(child, site, tree, settings);
        if (child.kind === "operation") visitOperation(child, inner, path, note);
        else visitContainer(child, inner, String(child.key ?? child.keyword), note);
      }
    }
  };

  const visitOperation = (written: Part, site: Site, path: string, note: string): void => {
    const method = methodOf(written);
    const label = `${method} ${path}${note}`;
    const number = (labels.get(label) ?? 0) + 1;
    labels.set(label, number);
    const operation = { part: followed(written), method, path, label: number > 1 ? `${label} #${number}` : label };
    operations.push(operation);
    const mediaTypes = swaggerMediaTypes(written, "consumes", tree);
    // With all its members from the start, a context is several times as quick to copy.
    const context: Context = {
      operation,
      kind: "request",
      mediaTypes,
      owner: undefined,
      name: undefined,
      status: undefined,
    };
    for (const part of [...inheritedParameters(written), ...operation.part.children]) visit(part, site, context);
  };

  const visit = (written: Part, outerSite: Site, outer: Context): void => {
    const site = siteOf(written, outerSite, tree, settings);
    if (passesOver?.(written, site, settings)) return;
    const part = followed(written);
    if (part.kind === "callback") {
      const key = `${part.id} ${site.isReversed}`;
      if (!takenCallbacks.has(key)) {
        roots.push([part, site, ` (callback of ${outer.operation.method} ${outer.operation.path})`]);
      }
      takenCallbacks.add(key);
      return;
    }
    const context = contextOf(written, part, outer, tree);
    for (const child of part.children) {
      if (child.kind === "schema") messages.push(messageOf(context, site, part, child));
      else visit(child, site, context);
    }
    // `true` and `false` have nothing to split.
    if (!passesOver && typeof part.value.schema === "boolean") {
      messages.push(messageOf(context, site, part, tree.standInFor(part, "schema")));
    }
  };

  for (const [root, site, note] of roots) visitContainer(root, site, "", note);
  return { operations, messages };
}

function messageOf(context: Context, site: Site, holder: Part, schema: Part): Message {
  const { operation, kind, owner, name, status, mediaTypes } = context;
  return { operation, kind, owner, name, status, mediaTypes, mode: site.mode, site, holder, schema };
}

function contextOf(written: Part, part: Part, outer: Context, tree: Tree): Context {
  switch (part.kind) {
    case "parameter":
      return part.value.in === "body"
        ? outer
        : { ...outer, kind: "parameter", owner: part, name: String(part.value.name), mediaTypes: [] };
    case "header":
      return { ...outer, kind: "header", owner: part, name: String(written.key), mediaTypes: [] };
    case "response":
      return {
        ...outer,
        kind: "response",
        status: written.keyword,
        mediaTypes: swaggerMediaTypes(outer.operation.part, "produces", tree),
      };
    case "mediaType":
      return { ...outer, mediaTypes: [String(written.key)] };
    default:
      return outer;
  }
}
