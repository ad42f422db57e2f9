import { describe } from "vitest";
import { getAndPost, object, readOnly, tag, text } from "../support/documents.js";
import { splitting } from "../support/table.js";

describe("a title and a type name", () => {
  const Member = object({ id: readOnly, name: text }, { title: "Person", "x-ogen-name": "Human" });
  const named = (input, title, typeName, name = input) => ({
    given: { bodies: getAndPost("Member"), schemas: { Member }, options: { names: { Member: { input } } } },
    want: { at: { [`${name}/title`]: title, [`${name}/x-ogen-name`]: typeName } },
  });
  splitting({
    "get the suffix": named("Join", "Person-Output", "HumanOutput", "Member-Output"),
    "become a given name": named("New-One", "New-One", "NewOne"),
    "also one that starts with the original": named("MemberForm", "MemberForm", "MemberForm"),
  });
});

describe("schemas that share a title", () => {
  const titled = (title) => object({ name: text }, { title });
  const becomes = (schemas, titles, tool = "openapi-python-client") => ({
    given: { bodies: { GET: Object.keys(schemas)[0] }, schemas, options: { for: tool } },
    want: { at: Object.fromEntries(Object.keys(schemas).map((name, index) => [`${name}/title`, titles[index]])) },
  });
  splitting({
    "get their names": becomes({ A: titled("Note"), B: titled("note"), C: titled("Other") }, ["A", "B", "Other"]),
    "so does one whose title is another's name": becomes({ A: titled("B"), B: object({}) }, ["A", undefined]),
    "and one whose title has become another's": becomes({ A: titled("N"), B: titled("N"), C: titled("A") }, [
      "A",
      "B",
      "C",
    ]),
    "and enums": becomes({ A: { ...tag("a"), title: "N" }, B: { ...tag("b"), title: "N" } }, ["A", "B"]),
    "but not a kept one": {
      given: {
        bodies: { GET: "A" },
        schemas: { A: titled("N"), B: titled("N") },
        options: { for: "openapi-python-client", keep: ["A"] },
      },
      want: { at: { "A/title": "N", "B/title": "B" } },
    },
    "but not strings": becomes({ A: { ...text, title: "N" }, B: { ...text, title: "N" } }, ["N", "N"]),
    "nor for a tool that reads the name": becomes({ A: titled("N"), B: titled("N") }, ["N", "N"], "ogen"),
  });
});
