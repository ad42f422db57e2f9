import { describe, expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, getAndPost, object, readOnly, ref, tag, text } from "../support/documents.js";
import { folder } from "../support/folder.js";
import { following, renamesIn } from "../support/renames.js";

const shop = (geo, version) =>
  api(
    getAndPost("Order"),
    {
      Order: object({ id: readOnly, stops: { type: "array", items: ref("Address") } }),
      Address: object({ geo: { allOf: [ref("Geo")], description: "Where it is" } }),
      Geo: object({ lat: text, ...geo }),
    },
    version,
  );
const pets = (properties, bodies = getAndPost("Pet")) => api(bodies, { Pet: object(properties) });
const choice = (cat, order) =>
  api(getAndPost("Pet"), {
    Pet: { oneOf: order.map((name) => ref(name)) },
    Cat: object({ "kind!": tag("cat"), ...cat }),
    Dog: object({ "kind!": tag("dog") }),
  });
const family = (cat) =>
  api(getAndPost("Pet"), {
    Pet: object({ "kind!": text }, { discriminator: { propertyName: "kind" } }),
    Cat: { allOf: [ref("Pet"), object({ name: text, ...cat })] },
  });
const renamedPath = (document) => JSON.parse(JSON.stringify(document).replace("{id}", "{petId}"));
const byId = { "GET /pets/{id}": "Pet", "PUT /pets/{id}": "Pet" };
const keepsOutput = { suffix: { output: "" } };

/** `before` is split with `earlier` to make the baseline, unless that is "unsplit". */
const CASES = {
  "a marker three levels down": {
    before: shop(),
    after: shop({ accuracy: readOnly }),
    options: keepsOutput,
    want: ["Address > Address-Input", "Geo > Geo-Input"],
    why: "geo.accuracy, readOnly",
  },
  "adopting the split": {
    before: shop(),
    earlier: "unsplit",
    after: shop(),
    want: ["Order > Order-Input", "Order > Order-Output"],
    why: "id, readOnly",
  },
  "a marker that goes": {
    before: pets({ id: readOnly }),
    after: pets({ id: text }),
    want: ["Pet-Input > Pet", "Pet-Output > Pet"],
    why: "no longer differs from Pet-Output in id",
  },
  "a PUT that comes to differ from the POST": {
    before: pets({ id: readOnly, "name!": text }, { GET: "Pet", POST: "Pet", PUT: "Pet" }),
    after: pets(
      { id: readOnly, "name!": { ...text, "x-split": { update: "never" } } },
      { GET: "Pet", POST: "Pet", PUT: "Pet" },
    ),
    want: ["Pet-Input > Pet-Update"],
    // The POST's variant still has the name.
    hasHints: false,
  },
  "another suffix": {
    before: pets({ id: readOnly }),
    earlier: {},
    after: pets({ id: readOnly }),
    options: { suffix: { input: "In" } },
    want: ["Pet-Input > PetIn"],
  },
  "a schema that its author renamed": {
    before: pets({ name: text }),
    after: api(getAndPost("Animal"), { Animal: object({ name: text }) }),
    want: ["Pet > Animal"],
  },
  "a branch, in another order": {
    before: choice({}, ["Cat", "Dog"]),
    after: choice({ id: readOnly }, ["Dog", "Cat"]),
    options: keepsOutput,
    want: ["Pet > Pet-Input", "Cat > Cat-Input"],
  },
  "a child that only a discriminator reaches": {
    before: family(),
    after: family({ id: readOnly }),
    options: keepsOutput,
    want: ["Pet > Pet-Input", "Cat > Cat-Input"],
  },
  "a path parameter with another name": {
    before: pets({ id: text }, byId),
    after: renamedPath(pets({ id: readOnly }, byId)),
    options: keepsOutput,
    want: ["Pet > Pet-Input"],
  },
  "a property that becomes a list": {
    before: api(getAndPost("Pet"), { Pet: object({ tag: ref("Tag") }), Tag: object({ id: text }) }),
    after: api(getAndPost("Pet"), { Pet: object({ tags: { items: ref("Tag") } }), Tag: object({ id: readOnly }) }),
    options: keepsOutput,
    want: ["Pet > Pet-Input", "Tag > Tag-Input"],
  },
  "a response with another status": {
    before: pets({ id: text }),
    after: JSON.parse(JSON.stringify(pets({ id: readOnly })).replaceAll('"200"', '"201"')),
    options: { suffix: { input: "" } },
    want: ["Pet > Pet-Output"],
  },
  "a branch that another replaces": {
    before: api({ GET: { oneOf: [ref("Cat"), text] } }, { Cat: object({ purr: text }) }),
    after: api({ GET: { oneOf: [ref("Bird"), text] } }, { Bird: object({ song: text }) }),
    want: [],
  },
  "a name that only starts like another": {
    before: api({ GET: "PetDto" }, { PetDto: object({ name: text }) }),
    after: pets({ name: text }, { GET: "Pet" }),
    want: ["PetDto > Pet"],
    why: "renamed or replaced",
  },
  "a schema that is now kept": {
    before: pets({ id: readOnly }),
    earlier: {},
    after: pets({ id: readOnly }),
    options: { keep: ["Pet"] },
    want: ["Pet-Input > Pet", "Pet-Output > Pet"],
    why: "keep leaves it as written",
    hasHints: false,
  },
  "a new marker under --always-split": {
    before: shop(),
    after: shop({ accuracy: readOnly }),
    options: { alwaysSplit: true },
    want: [],
  },
  "an upgrade": { before: shop({}, "2.0"), earlier: {}, after: shop({}, "2.0"), options: { target: "3.1" }, want: [] },
};

describe.each(Object.entries(CASES))(
  "%s",
  (_, { before, after, options = {}, earlier = options, want, why, hasHints = want.length > 0 }) => {
    const compared = async (chosen) => {
      const baseline = earlier === "unsplit" ? before : (await split(before, earlier)).document;
      return split(after, { ...chosen, baseline });
    };

    test("is reported, and the output is the same", async () => {
      const result = await compared(options);
      expect(renamesIn(result).map(({ pair }) => pair)).toEqual(want);
      if (why) expect(renamesIn(result)[0].message).toContain(why);
      expect(result.document).toEqual((await split(after, options)).document);
    });

    test("has only hints that keep the name", async () => {
      const hints = renamesIn(await compared(options)).flatMap(({ pair, remedies }) =>
        remedies.map((each) => [pair, each]),
      );
      expect(hints.length > 0).toBe(hasHints);
      for (const [pair, remedy] of hints) {
        const [oldName] = pair.split(" ");
        const result = await compared(following(options, remedy));
        expect(renamesIn(result).map((rename) => rename.pair)).not.toContain(pair);
        expect(result.document.components.schemas).toHaveProperty([oldName]);
      }
    });
  },
);

describe("on the command line", () => {
  const files = { "old.yaml": pets({ id: text }), "new.yaml": pets({ id: readOnly }) };

  test("a rename fails --strict, at the line of its cause", async () => {
    const { run, read } = folder(files);
    const { code, stderr } = await run("new.yaml -o out.yaml --baseline old.yaml --strict");
    const [, line] = stderr.match(/^new.yaml:(\d+):\d+: warning renamed/);
    expect([code, read("new.yaml").split("\n")[line - 1].trim()]).toEqual([1, "readOnly: true"]);
    expect(stderr).toContain("2 renames since the baseline.");
    expect((await run("new.yaml -o out.yaml --baseline old.yaml --strict --ignore renamed")).code).toBe(0);
  });

  test("the baseline may be standard input", async () => {
    const { run, read } = folder(files);
    expect((await run("old.yaml --baseline -", { stdin: read("old.yaml") })).stderr).toContain("names are kept");
    expect((await run("- --baseline -")).stderr).toContain("Standard input can be read only once");
  });

  test("the baseline may be the output that is replaced", async () => {
    const { run, read } = folder(files);
    expect((await run("new.yaml -o old.yaml --baseline old.yaml")).stderr).toContain("2 renames");
    expect(read("old.yaml")).toContain("Pet-Input");
  });

  test("a new API has no baseline, but a path that fits no document is a mistake", async () => {
    const { run } = folder({ ...files, "base/old.yaml": files["old.yaml"] });
    const args = "old.yaml new.yaml -o out/ --strict --baseline";
    expect(await run(`${args} base/{name}.yaml`)).toMatchObject({
      code: 0,
      stderr: expect.stringContaining("note no-baseline"),
    });
    expect((await run(`${args} bsae/{name}.yaml`)).code).toBe(2);
  });

  test("an output that is its own baseline need not exist yet", async () => {
    const result = await folder(files).run("new.yaml -o out/{name}.yaml --baseline out/{name}.yaml --strict");
    expect(result).toMatchObject({ code: 0, stderr: expect.stringContaining("note no-baseline") });
  });

  test.each([
    ["a: b: c", 2, "error syntax: In the baseline:"],
    [api({ "GET /other": text }), 1, "warning unrelated-baseline"],
  ])("a baseline that cannot be compared never passes: %#", async (baseline, code, words) => {
    const { run } = folder({ ...files, "old.yaml": baseline });
    const result = await run("new.yaml --baseline old.yaml --strict");
    expect(result).toMatchObject({ code, stderr: expect.stringContaining(words) });
  });
});
