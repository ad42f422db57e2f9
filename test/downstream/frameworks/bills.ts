// Nested objects, rows and unions: the generated models write each body, and the app says what it has stored.
import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { folded } from "../../../src/openapi/names.js";
import { write } from "../../support/files.js";
import { DRIVERS } from "../drivers/index.js";

/** Each call starts from this bill, in which no field has its default. */
const BILL = {
  title: "old",
  rank: 7,
  place: { city: "Oslo", street: "Storgata", country: "NO" },
  mail: { sender: "ann", digest: { weekly: false, hour: 6 } },
  lines: [{ id: "first", sku: "a" }],
  payment: { kind: "card", last: "42" },
};
const place = { city: "Rome", street: "Via Appia" };
const lines = [{ id: "first", sku: "b" }];
const payment = { kind: "bank", iban: "DE02" };

/** A call that `isFaulty` must be refused, by the client or the server. */
export const BILL_CALLS = {
  "PATCH of the place": { operation: "change", value: { place }, stores: { place: { ...place, country: "US" } } },
  "without its street": { operation: "change", value: { place: { city: "Rome" } }, stores: {}, isFaulty: true },
  "PATCH two levels down": {
    operation: "change",
    value: { mail: { digest: { hour: 9 } } },
    stores: { mail: { sender: "ann", digest: { weekly: false, hour: 9 } } },
  },
  "PUT of rows": { operation: "replace", value: { ...BILL, lines }, stores: { lines } },
  "bulk PATCH": { operation: "row", value: { id: "$id", title: "new" }, stores: { title: "new" } },
  "PATCH of a union": { operation: "change", value: { payment }, stores: { payment } },
};

/** The drivers call operations that have nothing but a body. */
function jobFor(document, name, folder, settings) {
  const schemaOf = (path, method) => document.paths[path][method].requestBody.content["application/json"].schema;
  const bodies = {
    replace: schemaOf("/bills/{id}", "put"),
    change: schemaOf("/bills/{id}", "patch"),
    row: schemaOf("/bills", "patch").items,
  };
  const paths = Object.entries(bodies).map(([operationId, schema]) => [
    `/${operationId}`,
    {
      post: {
        operationId,
        requestBody: { required: true, content: { "application/json": { schema } } },
        responses: { 204: { description: "Done" } },
      },
    },
  ]);
  write(join(folder, name, "api.yaml"), { ...document, paths: Object.fromEntries(paths) });
  const calls = Object.values(BILL_CALLS).map(({ operation, value }) => ({
    operation,
    value,
    body: folded(bodies[operation].$ref.replace(/.*\//, "")),
  }));
  return { name, folder: join(folder, name), settings, calls };
}

async function verdictOn({ operation, stores, isFaulty }, { value }, url) {
  const id = randomUUID();
  const send = (method, path, body) =>
    fetch(url + path, {
      method,
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body).replace("$id", id),
    });
  await send("PUT", `/bills/${id}`, BILL);
  const request = {
    replace: ["PUT", `/bills/${id}`, value],
    change: ["PATCH", `/bills/${id}`, value],
    row: ["PATCH", "/bills", [value]],
  };
  const isDone = value !== undefined && (await send(...request[operation])).ok;
  const stored = await (await fetch(`${url}/bills/${id}`)).json();
  const wrong = Object.keys(BILL).filter(
    (field) => !isDeepStrictEqual(stored[field], { ...BILL, ...(isDone && stores) }[field]),
  );
  if (wrong.length > 0) return `overwrites ${wrong.join(", ")}`;
  return isDone === !isFaulty ? "right" : "fails";
}

/** For each call: its label, its verdicts on the unsplit and the split document, and what the latter's client made. */
export async function billVerdicts(client, documents, settings, url, folder) {
  const jobs = documents.map((document, side) => jobFor(document, `side${side}`, folder, settings));
  const outcomes = await DRIVERS[client].run(jobs, folder);
  const verdicts = [];
  for (const [index, [label, call]] of Object.entries(BILL_CALLS).entries()) {
    const [before, after] = jobs.map(({ name }) => outcomes[name][index]);
    verdicts.push([
      label,
      await verdictOn(call, before, url),
      await verdictOn(call, after, url),
      JSON.stringify(after),
    ]);
  }
  return verdicts;
}
