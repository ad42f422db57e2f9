// Finds the schemas that may be copies of each other. They are found by how they are used, and never by their names.

import { isSuccess, type Message } from "../../analyze/messages/index.js";
import { isJsonPatch } from "../../openapi/media-types.js";
import { labelOf } from "../../openapi/node.js";
import { collectionOf, trimmedPath } from "../../openapi/paths.js";
import { cached, sortedBy } from "../../support/collections.js";
import type { Copies, Member } from "./copies.js";

export interface Pair {
  members: [Member, Member];
  /** The share of their properties that both have. */
  likeness: number;
  /** The path of the resource, after which a schema is named if all its copies are inline. */
  path: string;
}

/**
 * The most similar pairs come first. Two inline objects under one property are not listed: they fold with their
 * holders.
 */
export function findPairs(copies: Copies): Pair[] {
  const found = new Map<string, Pair & { isNestedInline: boolean }>();
  const consider = (one: Member, other: Member, path: string, isNested: boolean): void => {
    const members = (one.node.id < other.node.id ? [one, other] : [other, one]) as Pair["members"];
    const key = members.map(({ node }) => node.id).join();
    const likeness = one === other || found.has(key) ? 0 : copies.likeness(one, other);
    const isNestedInline = isNested && members.every(({ node }) => node.name === undefined);
    if (likeness > 0) found.set(key, { members, likeness, path, isNestedInline });
  };
  for (const [path, { requests, responses }] of bodiesByResource(copies)) {
    for (const request of requests) {
      for (const other of requests) consider(request, other, path, false);
      for (const response of responses) consider(request, resourceIn(response, request, copies), path, false);
    }
  }
  // A worklist: each pair leads to those under its common properties.
  for (const {
    members: [one, other],
    path,
  } of found.values()) {
    for (const name of copies.fieldsOf(one.node).keys()) {
      const [left, right] = [copies.under(one, name), copies.under(other, name)];
      if (left && right) consider(left, right, path, true);
    }
  }
  const label = ({ members }: Pair): string =>
    members
      .map(({ node }) => labelOf(node))
      .sort()
      .join();
  return sortedBy(
    [...found.values()].filter(({ isNestedInline }) => !isNestedInline),
    label,
  ).sort((a, b) => b.likeness - a.likeness);
}

/** A response may wrap the resource, as in `{ data: Pet }` or a page of results. */
function resourceIn(response: Member, request: Member, copies: Copies): Member {
  if (response === request || copies.likeness(response, request) > 0) return response;
  const objects = [...copies.fieldsOf(response.node).keys()].flatMap((name) => copies.under(response, name) ?? []);
  return objects.length === 1 ? (objects[0] as Member) : response;
}

/** `/pets/{id}` counts under its own path, and under that of its collection. */
function bodiesByResource(copies: Copies): Map<string, Record<"requests" | "responses", Set<Member>>> {
  const resources = new Map<string, Record<"requests" | "responses", Set<Member>>>();
  const { messages } = copies.analysis;
  const withBodies = new Set(messages.filter(({ kind }) => kind === "request").map(({ operation }) => operation));
  for (const message of messages) {
    const { kind, operation, schema, context } = message;
    const object = mayBeResource(message, withBodies.has(message.operation)) ? copies.objectIn(schema) : undefined;
    if (!object) continue;
    const { scope } = copies.analysis.scopes.ofMessage(schema, context);
    const member = copies.memberOf(object, [context.view], scope.isMergePatch, scope);
    for (const key of [collectionOf(operation.path), trimmedPath(operation.path)]) {
      const bodies = cached(resources, key, () => ({ requests: new Set<Member>(), responses: new Set<Member>() }));
      bodies[kind === "request" ? "requests" : "responses"].add(member);
    }
  }
  return resources;
}

function mayBeResource({ kind, status = "", operation, context }: Message, hasRequestBody: boolean): boolean {
  if (operation.method === "DELETE") return false;
  if (kind === "request") return !context.mediaTypes.some(isJsonPatch);
  // A POST without a body is a command. A 202 describes the status of the request (RFC 9110, section 15.3.3).
  return kind === "response" && isSuccess(status) && status !== "202" && (operation.method === "GET" || hasRequestBody);
}
