// Converts the servers and the security schemes.
import { edit, filterMembers, objectOf, replaceMember } from "../../json/edit.js";
import { parseRef, valueAt } from "../../json/pointer.js";
import { asList, asObject, asString, isObject, type Json, type JsonObject, stringsIn } from "../../json/value.js";

export function serversOf(root: JsonObject): Json[] {
  const written = root.servers ?? root["x-servers"];
  if (Array.isArray(written)) return written;
  const template = asObject(root["x-ms-parameterized-host"]);
  const host = (asString(template.hostTemplate) ?? asString(root.host))?.replace(/\/$/, "");
  // Each path is appended to the server's address, and starts with a slash of its own.
  const basePath = (asString(root.basePath) ?? "").replace(/^(?!\/)/, "/").replace(/\/+$/, "");
  // Without a host, the API is on the server of its document. Linters still want a `servers` entry.
  if (!host) return [{ url: basePath || "/" }];
  const schemes = stringsIn(root.schemes).map((scheme) => `${scheme}://`);
  const hasScheme = template.useSchemePrefix === false || host.includes("://");
  return (hasScheme ? [""] : schemes.length > 0 ? schemes : ["//"]).map((scheme) => {
    const url = (scheme + host + basePath).replace(/\{(\{[^{}]*\})\}/g, "$1");
    const names = [...url.matchAll(/\{([^{}]+)\}/g)].map(([, name]) => name as string);
    const variables = objectOf(names.map((name) => [name, variableOf(name, template, root)]));
    return { url, ...(names.length > 0 && { variables }) };
  });
}

function variableOf(name: string, template: JsonObject, root: JsonObject): JsonObject {
  const parameters = asList(template.parameters).map((each) => {
    const ref = asString(asObject(each).$ref);
    return asObject(ref === undefined ? each : valueAt(root, parseRef(ref)));
  });
  const parameter = parameters.find((each) => each.name === name) ?? {};
  const variable = filterMembers(parameter, (key) => key === "enum" || key === "description" || key.startsWith("x-"));
  return edit(variable, { default: parameter.default ?? asList(parameter.enum)[0] ?? "" });
}

const FLOWS = new Map([
  ["application", "clientCredentials"],
  ["accessCode", "authorizationCode"],
]);
const OF_THE_FLOW = ["authorizationUrl", "tokenUrl", "scopes"];

export function convertSecurityScheme(scheme: Json): Json {
  if (!isObject(scheme)) return scheme;
  if (scheme.type === "basic") return replaceMember(scheme, "type", { type: "http", scheme: "basic" });
  const flow = asString(scheme.flow);
  if (scheme.type !== "oauth2" || flow === undefined) return scheme;
  const name = FLOWS.get(flow) ?? flow;
  const idle = name === "implicit" ? "tokenUrl" : name === "authorizationCode" ? "" : "authorizationUrl";
  const details = edit(
    filterMembers(scheme, (key) => OF_THE_FLOW.includes(key) && key !== idle),
    { scopes: scheme.scopes ?? {} },
  );
  const rest = filterMembers(scheme, (key) => !OF_THE_FLOW.includes(key) && key !== "name" && key !== "in");
  return replaceMember(rest, "flow", { flows: objectOf([[name, details]]) });
}
