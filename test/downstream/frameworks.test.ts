// Calls real apps with clients generated from their own documents, unsplit and split, and asks what they have stored.

import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { afterAll, expect, test } from "vitest";
import { split } from "../../src/index.js";
import { folded } from "../../src/openapi/names.js";
import { write } from "../support/files.js";
import { scratchFolder } from "../support/folder.js";
import { page } from "../support/markdown.js";
import { openapiGenerator } from "./drivers/common.js";
import { APPS, start } from "./frameworks/apps.js";
import { BILL_CALLS, billVerdicts } from "./frameworks/bills.js";
import { CLIENTS, CONVERSIONS } from "./frameworks/clients.js";
import { advisedIn } from "./notes.js";
import { expectTables, tableOf } from "./totals.js";

const root = scratchFolder(afterAll);

/** Each call starts from this order, in which no field has its default. */
const ORDER = { name: "old", secret: "s1", priority: 7, status: "paid", address: { city: "Oslo" }, tags: ["gift"] };
const CALLS = {
  create: {
    label: "POST",
    stores: { name: "new", secret: "s2", priority: 3, status: "open", address: { city: "Rome" }, tags: [] },
  },
  read: { label: "GET", stores: ORDER, prints: "old" },
  patch: { label: "PATCH of one field", stores: { ...ORDER, name: "new" } },
  putBack: { label: "GET, change, PUT", stores: { ...ORDER, name: "new", secret: "s2" } },
};

const operationsIn = ({ paths }) => {
  const { get, put, patch } = paths["/orders/{id}"];
  return { create: paths["/orders"].post, read: get, replace: put, change: patch };
};

/** The frameworks name operations and tags each in their own way, and one caller must fit them all. */
function jobFor(document, folder, settings) {
  const operations = Object.entries(operationsIn(document));
  const operationIdNameMappings = Object.fromEntries(operations.map(([name, { operationId }]) => [operationId, name]));
  const { create, replace, change } = operationsIn(document);
  const classOf = ({ requestBody }) => requestBody.content["application/json"].schema.$ref.replace(/.*\//, "");
  write(join(folder, "api.yaml"), document);
  return {
    folder,
    settings,
    config: { operationIdNameMappings, openapiNormalizer: { SET_TAGS_FOR_ALL_OPERATIONS: "orders" } },
    classes: { PostBody: classOf(create), PutBody: classOf(replace), PatchBody: classOf(change) },
  };
}

/** The verdict is "right", or says that the client fails, or which fields the server has stored wrongly. */
async function outcomeOf(call, make, url) {
  const json = async (path, init) => (await fetch(url + path, init)).json();
  const headers = { "content-type": "application/json" };
  const seeded = await json("/orders", { method: "POST", headers, body: JSON.stringify(ORDER) });
  const { ok, stdout, log } = await make(call, url, seeded.id);
  const { stores, prints = stdout?.trim() } = CALLS[call];
  const stored = await json(`/stored/${call === "create" && ok ? stdout.trim() : seeded.id}`);
  // A client may fail on the response, after its request has done harm.
  const isWrong = (field) =>
    ![stores, ...(ok ? [] : [ORDER])].some((each) => isDeepStrictEqual(stored[field], each[field]));
  const wrong = Object.keys(stores).filter(isWrong);
  const faults = [(!ok || stdout.trim() !== prints) && "fails", wrong.length > 0 && `overwrites ${wrong.join(", ")}`];
  return { verdict: faults.filter(Boolean).join(", and ") || "right", log };
}

const cellOf = (before, after) => (before === after ? after : `${before} → **${after}**`);
const [rows, billRows] = [new Map(), new Map()];

test.concurrent.for(Object.keys(APPS))(
  "%s stores just what each client meant",
  async (app, { expect, onTestFinished }) => {
    const folder = join(root, folded(app));
    const { url, document } = await start(app, join(folder, "app"), onTestFinished);
    const [ofApp, ofBills] = [[], []];
    for (const [client, { generator, properties, build }] of Object.entries(CLIENTS)) {
      const result = await split(document, { for: `openapi-generator:${generator}` });
      // Both sides get the settings that the split's notes name.
      const { settings } = advisedIn(result);
      const jobs = [document, result.document].map((each, side) => jobFor(each, join(folder, client + side), settings));
      await openapiGenerator(generator, properties, jobs, folder);
      const [unsplit, ours] = [
        await build(jobs[0].folder, jobs[0].classes, jobs[0].classes),
        await build(jobs[1].folder, jobs[1].classes, jobs[0].classes),
      ];
      const cells = [];
      for (const call of Object.keys(CALLS)) {
        const [before, after] = [await outcomeOf(call, unsplit, url), await outcomeOf(call, ours, url)];
        expect.soft(after.verdict, `${client} ${call} ${after.log}`).toBe("right");
        cells.push(cellOf(before.verdict, after.verdict));
      }
      ofApp.push([app, client, ...cells]);

      const verdicts = await billVerdicts(
        client,
        [document, result.document],
        settings,
        url,
        join(folder, `${folded(client)}bills`),
      );
      for (const [call, before, after, log] of verdicts) {
        const isWorse =
          (before === "right" && after !== "right") || (after.includes("overwrites") && !BILL_CALLS[call].isFaulty);
        expect.soft(isWorse, `${client} ${call}: ${before}, and then ${after}. ${log}`).toBe(false);
      }
      ofBills.push([app, client, ...verdicts.map(([, before, after]) => cellOf(before, after))]);
    }
    rows.set(app, ofApp);
    billRows.set(app, ofBills);
  },
);

test("the manual has these results, and the callers' lines for a PUT", async () => {
  const tables = [
    [Object.values(CALLS).map(({ label }) => label), rows],
    [Object.keys(BILL_CALLS), billRows],
  ].map(([labels, byApp]) => {
    const header = ["App", "Client", ...labels];
    return tableOf([header, header.map(() => "---"), ...Object.keys(APPS).flatMap((app) => byApp.get(app))]);
  });
  await expectTables("test/downstream/results/frameworks.md", "App", tables);
  const totalsOf = (app) => {
    const cells = [...rows.get(app), ...billRows.get(app)].flatMap((row) => row.slice(2));
    const right = (pattern) => cells.filter((cell) => pattern.test(cell)).length;
    return [app, cells.length, right(/^right/), right(/^right$|\*\*right/)];
  };
  const header = ["App", "Calls", "Right unsplit", "With `--for`"];
  const totals = tableOf([header, ["---", "--:", "--:", "--:"], ...Object.keys(APPS).map(totalsOf)]);
  await expectTables("docs/frameworks.md", "App", [totals]);
  for (const line of Object.values(CONVERSIONS).flatMap((lines) => lines.split("\n"))) {
    expect(page("docs/recipes.md")).toContain(line.trim().replaceAll("$PutBody", "OrderInput"));
  }
});
