// What a generator reads comes back from a fold, or the copies stay apart.
import { describe, expect, test } from "vitest";
import { mergedOrder } from "../../src/commands/fold/order.js";
import { fold, split } from "../../src/index.js";
import { api, bodyOf, namesIn, object, readOnly, ref, text } from "../support/documents.js";
import { folder } from "../support/folder.js";
import { folding, loosely, pair, REPEATED } from "../support/folding.js";
import { failureOf } from "../support/table.js";

const apart = (says) => ({ names: "Pet NewPet", says });
const withTop = (response, request) => {
  const { bodies, schemas } = pair({ id: text }, {});
  return { bodies, schemas: { Pet: { ...schemas.Pet, ...response }, NewPet: { ...schemas.NewPet, ...request } } };
};

/** Each has what the note says, and what `--loose` lists. */
const DIFFERENCES = {
  order: [pair({ a: text, b: text }, { b: text, a: text }), /the order of a and b/, /NewPet change their order/],
  "an extension": [
    pair({ a: text }, { a: { ...text, "x-go-name": "A" } }),
    /a differs in x-go-name/,
    /loses x-go-name: "A"/,
  ],
  deprecated: [pair({ a: { ...text, deprecated: true } }, { a: text }), /a differs in deprecated/, /gains deprecated/],
  "the order of an enum": [
    pair({ a: { enum: [1, 2] } }, { a: { enum: [2, 1] } }),
    /a differs in enum/,
    /from \[2,1\] to \[1,2\]/,
  ],
  "a title far down": [
    pair({ a: { items: text } }, { a: { items: { ...text, title: "A" } } }),
    /a differs in title/,
    /a\[\] loses title/,
  ],
  "a schema's title": [withTop({}, { title: "Draft" }), /not give NewPet its title back/, /NewPet loses title/],
  "a schema's extension": [withTop({ "x-internal": true }, {}), /they differ in x-internal/, /NewPet gains x-internal/],
};

describe.each(Object.entries(DIFFERENCES))("%s", (_, [given, note, change]) => {
  folding({
    "keeps copies apart": [given, apart(note)],
    "is listed in a loose fold": [loosely(given), { names: "Pet", says: change }],
  });
});

folding({
  "a request's own property goes where its order needs it": [
    pair({ id: text, email: text }, { password: text, email: text }),
    { names: "Pet" },
  ],
  "titles that follow the names come back": [withTop({ title: "Pet" }, { title: "NewPet" }), { names: "Pet" }],
  "a schema that no operation reaches keeps its meaning": [
    loosely(pair({ id: text }, {}, { Row: object({ pet: ref("NewPet") }) })),
    { names: "Pet NewPet Row", says: /stay apart/ },
  ],
  "even if prune would remove it": [
    { ...pair({ id: text }, {}, { Row: object({ pet: ref("NewPet") }) }), options: { prune: true } },
    { names: "Pet NewPet Row", says: /stay apart/ },
  ],
  "a property that no operation has is listed when it goes": [
    pair({ id: text }, { old: readOnly }),
    { names: "Pet", says: /dropped-text: NewPet.old goes: no operation that uses NewPet has it/ },
  ],
  "the body of a DELETE is no copy": [
    { ...pair({ id: text }, {}), bodies: { GET: "Pet", DELETE: "NewPet" } },
    apart(/^$/),
  ],
  "a fold that saves no line is not made": [
    {
      bodies: pair().bodies,
      schemas: { Pet: object({ a: text, b: text, c: text, d: text }), NewPet: object({ a: text }) },
    },
    apart(/would be no shorter/),
  ],
});

test.each([
  [["a b", "c b"], "a c b"],
  [["id name email", "name password email"], "id name password email"],
  [["a", "b", "b a"], "b a"],
  [["a b", "b a"], "a b"],
])("the lists %j merge into %s", (lists, merged) => {
  expect(mergedOrder(lists.map((list) => list.split(" "))).join(" ")).toBe(merged);
});

test("a pointer in an extension keeps its target", async () => {
  const { bodies, schemas } = pair({ id: text }, {});
  const { groups, diagnostics } = await fold({ ...api(bodies, schemas), "x-import": ref("NewPet") });
  expect([groups, diagnostics.map(({ code }) => code)]).toEqual([[], ["not-folded"]]);
});

test("an inline body gets the name that openapi-generator gave its class", async () => {
  const { schemas } = pair({ id: text }, {});
  const document = api({ GET: "Pet", POST: schemas.NewPet }, { Pet: schemas.Pet });
  document.paths["/x"].post.operationId = "createPet";
  const folded = await fold(document);
  expect(bodyOf((await split(folded.document)).document, "POST")).toEqual(ref("CreatePetRequest"));
  expect(folded.diagnostics).toMatchObject([{ code: "fold-change" }]);
});

test("the arguments of a generated client keep the names of the copies", async () => {
  const { schemas } = pair({ id: text }, { "pin!": text });
  const document = api({ GET: "Pet", POST: "NewPet", PATCH: "NewPet" }, schemas);
  const forGo = async (input) => (await split(input, { for: "openapi-generator:go" })).document.paths["/x"];
  const folded = (await fold(document)).document;
  expect(namesIn(folded)).toEqual(["Pet"]);
  const { post, patch } = await forGo(folded);
  expect([post, patch].map((operation) => operation["x-codegen-request-body-name"])).toEqual([undefined, "NewPet"]);
});

describe("--only", () => {
  const { Pet, NewPet } = pair({ id: text }, {}).schemas;
  const document = api(
    { GET: "Pet", POST: "NewPet", "GET /y": "Toy", "POST /y": "NewToy" },
    { Pet, NewPet, Toy: Pet, NewToy: NewPet },
  );

  test.each(["Toy", "NewToy"])("%s folds its group alone", async (name) => {
    const { run, parse } = folder({ "api.yaml": document });
    await run(`fold api.yaml -o api.yaml --only ${name}`);
    expect(namesIn(parse("api.yaml"))).toEqual(["Pet", "NewPet", "Toy"]);
  });

  test.each([
    ["/categories", "Category"],
    ["/movies", "Movie"],
    ["/statuses", "Status"],
    ["/houses", "House"],
  ])("takes the name that the inline copies of %s get", async (path, name) => {
    const inline = api({ [`GET ${path}`]: Pet, [`POST ${path}`]: object({ ...Pet.properties }, REPEATED) });
    expect((await fold(inline, { only: [name] })).groups).toMatchObject([{ name }]);
  });

  test("refuses a name that does not exist", async () => {
    const [{ message }] = await failureOf(fold(document, { only: ["Tyo"] }));
    expect(message).toBe('There is no schema "Tyo". Did you mean "Toy"?');
  });
});

test("the answer 202 is no copy", async () => {
  const { bodies, schemas } = pair({ id: text }, {});
  const { get, post } = api(bodies).paths["/x"];
  const answering = (status) => ({
    ...api({}, schemas),
    paths: { "/x": { post: { ...post, responses: { [status]: get.responses[200] } } } },
  });
  expect([(await fold(answering(201))).groups.length, (await fold(answering(202))).groups.length]).toEqual([1, 0]);
});

test("a fold that would write out more aliases than it saves is not made", async () => {
  const { bodies } = pair();
  const copy = (more) =>
    `\n      properties:${more}${[..."abcd"].map((name) => `\n        ${name}: { type: string }`).join("")}`;
  const withAliases = (length) => `openapi: 3.0.3
paths: ${JSON.stringify(api(bodies).paths)}
components:
  schemas:
    Pet:${copy("\n        id: &id\n          type: string")}
    NewPet:${copy("")}
    Order:
      properties:${Array.from({ length }, (_, index) => `\n        p${index}: *id`).join("")}
`;
  const groupsFor = async (length) => (await fold({ text: withAliases(length) })).groups.length;
  expect([await groupsFor(1), await groupsFor(20)]).toEqual([1, 0]);
});

test("JSON on one line folds, though it cannot lose a line", async () => {
  const { bodies, schemas } = pair({ id: text }, {});
  expect((await fold({ text: JSON.stringify(api(bodies, schemas)) })).groups).toHaveLength(1);
});

test("a drifted number is shown with its digits", async () => {
  const { bodies, schemas } = pair({ n: { maximum: 1 } }, { n: { maximum: 2 } });
  const written = JSON.stringify(api(bodies, schemas)).replace(/"maximum":(\d)/g, '"maximum":922337203685477580$1');
  expect((await fold({ text: written })).diagnostics[0].message).toMatch(/5802, but .*5801/);
});

test("each dropped text is listed, however many there are", async () => {
  const properties = (description) =>
    Object.fromEntries([..."abcdefg"].map((name) => [name, { ...text, description }]));
  const { bodies, schemas } = pair(properties("Out"), properties("In"));
  const { stderr } = await folder({ "api.yaml": api(bodies, schemas) }).run("fold api.yaml -o out.yaml");
  expect(stderr.match(/api.yaml:\d+:\d+: .*goes: "In"/g)).toHaveLength(7);
});

test("the comments above a removed schema stay, and each one that goes is listed", async () => {
  const { run, read } = folder({
    "api.yaml": `openapi: 3.0.3
paths: ${JSON.stringify(api(pair().bodies).paths)}
components:
  schemas:
    Pet:
      properties:
        a: { type: string }
        b: { type: string } # old
        c: { type: string }

    # == Requests ==
    NewPet:
      description: "no # comment" # ask Ann
      properties:
        a: { type: string } # at most 20
        b: { type: string }
        c: { type: string } # old
    Other: { type: string }
`,
  });
  const { stderr } = await run("fold api.yaml -o api.yaml");
  expect(read("api.yaml")).toContain("\n\n    # == Requests ==\n    Other:");
  expect(stderr).toMatch(/api.yaml:11:5: .*A comment stays, but the schema below it goes: # == Requests ==/);
  expect(stderr.match(/api.yaml.*A comment goes.*/g)).toEqual([
    "api.yaml:13:35: A comment goes: # ask Ann",
    "api.yaml:15:29: A comment goes: # at most 20",
    "api.yaml:17:29: A comment goes: # old",
  ]);
});
