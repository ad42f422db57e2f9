import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { scratchFolder, write } from "../support/folder.js";
import { compare, faultsIn, installed, memoized, mustRun, prepare, typeErrors } from "./support.js";

const root = scratchFolder(afterAll);

/** By fixture: statements that must compile, and statements that must not. */
const CALLS = {
  petstore: {
    right: [
      'createPet({ name: "Rex", password: "a" })',
      "changePet({ legs: 3 })",
      'replacePet({ name: "Rex", password: "a" }).id.length',
    ],
    wrong: [
      'createPet({ id: "1", name: "Rex", password: "a" })',
      'createPet({ name: "Rex" })',
      'changePet({ id: "1" })',
      "replacePet(anything).password",
    ],
  },
  orders: {
    right: ['createOrder({ lines: [{ amount: 1, product: { name: "Kit", parts: [] } }] }).lines[0].product.id.length'],
    wrong: ['createOrder({ lines: [{ amount: 1, product: { id: "1", name: "Kit" } }] })'],
  },
  shelter: {
    right: ['hire({ name: "Sam" }).badge', 'admit({ kind: "Animal" }).id.length'],
    wrong: ['hire({ name: "Sam", badge: "1" })', 'admit({ id: "1", kind: "Animal" })'],
  },
  profile: {
    right: [
      "changeProfile({ theme: null, address: { street: null } })",
      "changeProfile({ address: null, links: null })",
    ],
    wrong: ["changeProfile({ name: null })", "changeProfile({ links: [{}] })"],
  },
  envelope: {
    right: ['createNote({ data: { text: "Hi" } }).data.id.length'],
    wrong: ['createNote({ trace: "1", data: { text: "Hi" } })', "createNote({ data: {} })"],
  },
  devices: {
    right: [
      'addDevice({ kind: "Lamp", serial: "1", label: "Hall" })',
      'replaceDevice({ kind: "Lamp", label: "Hall" })',
    ],
    wrong: ['replaceDevice({ kind: "Lamp", serial: "1", label: "Hall" })'],
  },
};

const EMPTIED_PARENT_CALLS = {
  right: ['addQueue({ region: "north" }).id.length'],
  wrong: ['addQueue({ id: "1", region: "north" })'],
};

const TOOLS = {
  "openapi-typescript": {
    // It does not read 2.0.
    fixtures: Object.keys(CALLS).filter((fixture) => fixture !== "devices"),
    args: [installed("openapi-typescript/bin/cli.js"), "api.yaml", "-o", "types.ts", "--default-non-nullable=false"],
    head: 'import type { operations } from "./types"; type Any<T> = T[keyof T];',
    body: (id) => `Any<operations["${id}"]["requestBody"]["content"]>`,
    answer: (id) => `Any<Any<operations["${id}"]["responses"]>["content"]>`,
    withEmptiedParent: /^right.*Record<string, never>/,
  },
  "@hey-api/openapi-ts": {
    fixtures: Object.keys(CALLS),
    args: [installed("@hey-api/openapi-ts/bin/run.js"), "-i", "./api.yaml", "-o", "hey", "-p", "@hey-api/typescript"],
    head: 'import type * as Types from "./hey/types.gen";',
    body: (id) => `Types.${id[0].toUpperCase()}${id.slice(1)}Data["body"]`,
    answer: (id) => `Types.${id[0].toUpperCase()}${id.slice(1)}Response`,
    withEmptiedParent: /^wrong.*Unused '@ts-expect-error'/,
  },
};

for (const [tool, { fixtures, args, head, body, answer, withEmptiedParent }] of Object.entries(TOOLS)) {
  const generated = memoized(async (fixture, side) => {
    const cwd = await prepare(join(root, tool), fixture, side);
    await mustRun(process.execPath, args, cwd);
    return cwd;
  });
  const errorsIn = async (cwd, kind, calls) => {
    const operations = new Set(calls.map((call) => call.match(/^\w+/)[0]));
    const declarations = [...operations].map((id) => `declare function ${id}(body: ${body(id)}): ${answer(id)};`);
    const statements = calls.map((call) => `${kind === "wrong" ? "// @ts-expect-error\n" : ""}${call};`);
    write(join(cwd, `${kind}.ts`), [head, "declare const anything: never;", ...declarations, ...statements].join("\n"));
    return typeErrors(cwd, [`${kind}.ts`]);
  };
  const errorsOf = (kind) => (side) =>
    faultsIn(fixtures, async (fixture) => errorsIn(await generated(fixture, side), kind, CALLS[fixture][kind]));
  compare(tool, "right calls compile", errorsOf("right"));
  compare(tool, "wrong calls do not", errorsOf("wrong"));

  test.concurrent(`${tool}: an emptied parent is misread, unless it is flattened away`, async () => {
    const errorsAs = (side) =>
      faultsIn(Object.entries(EMPTIED_PARENT_CALLS), async ([kind, calls]) =>
        errorsIn(await generated("emptied-parent", side), kind, calls),
      );
    expect(await errorsAs("split")).toEqual([expect.stringMatching(withEmptiedParent)]);
    expect(await errorsAs("flattened")).toEqual([]);
  });
}
