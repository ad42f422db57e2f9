// Runs the code that a generator writes for each scenario, from the unsplit document and from our outputs.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { split } from "../../src/index.js";
import { folded } from "../../src/openapi/names.js";
import { bodyOf, MERGE_PATCH } from "../support/documents.js";
import { PROJECT, write } from "../support/files.js";
import { notesOf } from "./notes.js";
import { SCENARIOS } from "./scenarios.js";
import { run } from "./support.js";

const VIEWS = { create: "create", change: "patch", read: "read" };

/** The flags of oas-split that a note may name. */
const FLAGS = { "--target 3.0": { target: "3.0" }, "--family-unions": { familyUnions: true } };

async function splitAsAdvised(document, options) {
  const result = await split(document, options);
  const named = Object.keys(FLAGS).filter((flag) => notesOf(result).some((note) => note.includes(flag)));
  const advised = Object.assign({}, options, ...named.map((flag) => FLAGS[flag]));
  return isDeepStrictEqual(advised, options) ? result : splitAsAdvised(document, advised);
}

/** A driver with a `config` has a library that `--for` alone cannot serve, so it gives that config. */
async function splitFor(document, driver, cwd) {
  if (!driver.config) return split(document, { for: driver.for });
  write(join(cwd, "in.yaml"), document);
  write(join(cwd, "generator.yaml"), driver.config);
  const args = [
    "in.yaml",
    "-o",
    "out.json",
    "--for",
    driver.for,
    "--generator-config",
    "generator.yaml",
    "--reporter",
    "json",
  ];
  const { log } = await run(process.execPath, [join(PROJECT, "bin/oas-split.js"), ...args], cwd);
  return { document: JSON.parse(readFileSync(join(cwd, "out.json"), "utf8")), variants: JSON.parse(log).variants };
}

export const isOpenapiGenerator = (driver) => driver.for.startsWith("openapi-generator");

/** openapi-generator gets no setting, and no note is followed. Another tool gets those that the notes name, on both sides. */
async function sidesOf(document, driver, cwd) {
  const unsplit = { document, variants: [] };
  if (isOpenapiGenerator(driver)) {
    return {
      settings: [],
      sides: { unsplit, bare: await split(document), named: await splitFor(document, driver, cwd) },
    };
  }
  const named = await splitAsAdvised(document, { for: driver.for });
  const advised = Object.entries(driver.settings ?? {}).filter(([setting]) =>
    notesOf(named).some((note) => note.includes(setting)),
  );
  return { settings: advised.map(([, value]) => value), sides: { unsplit, named } };
}

/** The names of the body's type and of the member's, without case or punctuation. */
function typesFor({ operation, as }, { document, variants }) {
  const patch = document.paths["/x"].patch.requestBody?.content[MERGE_PATCH] ? `PATCH ${MERGE_PATCH}` : "PATCH";
  const { $ref } = bodyOf(document, { create: "POST", change: patch, read: "GET" }[operation]);
  const member = variants.find(({ schema, views }) => schema === as && views.includes(VIEWS[operation]))?.name ?? as;
  return {
    body: folded($ref.replace(/.*\//, "")),
    member: member && folded(member),
    mediaType: operation === "change" && patch !== "PATCH" ? MERGE_PATCH : "application/json",
  };
}

function withoutNulls(data) {
  if (Array.isArray(data)) return data.map(withoutNulls);
  if (typeof data !== "object") return data;
  return Object.fromEntries(
    Object.entries(data ?? {}).flatMap(([key, each]) => (each === null ? [] : [[key, withoutNulls(each)]])),
  );
}

/** A request must be exact. An object that was read may have further fields, as long as they are null. */
function verdictOn({ operation, value, member, isForServers }, outcome) {
  if (outcome?.value === undefined) return "fails";
  if (isForServers) return "right";
  if (operation !== "read") return isDeepStrictEqual(outcome.value, value) ? "right" : "silent";
  const read = withoutNulls(outcome.value);
  // An empty list for one that did not come is not the response, but nothing is lost or sent.
  const isFiller = ([key, each]) => !(key in value) && typeof each === "object" && Object.keys(each).length === 0;
  if (!isDeepStrictEqual(read, value))
    return isDeepStrictEqual(Object.fromEntries(Object.entries(read).filter((entry) => !isFiller(entry))), value)
      ? "fails"
      : "silent";
  return !member || !outcome.type || folded(outcome.type) === member ? "right" : "fails";
}

/** For each call, its verdict on each side: `right`, `fails`, or `silent` if the code sends or drops something without a word. */
export async function columnOf(driver, cwd, scenarios = SCENARIOS) {
  const jobs = [];
  for (const [scenario, { document, checks }] of Object.entries(scenarios)) {
    const { sides, settings } = await sidesOf(document, driver, cwd);
    for (const [side, result] of Object.entries(sides)) {
      const name = folded(`${scenario} ${side}`);
      const calls = Object.entries(checks)
        .filter(([, call]) => driver.isServer || !call.isForServers)
        .map(([check, call]) => ({ check, ...call, ...typesFor(call, result) }));
      write(join(cwd, name, "api.yaml"), result.document);
      jobs.push({ name, scenario, side, calls, settings, folder: join(cwd, name) });
    }
  }
  const outcomes = await driver.run(jobs, cwd);
  const cells = new Map();
  for (const { name, scenario, side, calls } of jobs) {
    for (const [index, call] of calls.entries()) {
      const row = `${scenario}: ${call.check}`;
      if (!cells.has(row)) cells.set(row, { row, scenario, outcomes: {} });
      cells.get(row)[side] = verdictOn(call, outcomes[name][index]);
      cells.get(row).outcomes[side] = outcomes[name][index];
    }
  }
  return [...cells.values()];
}
