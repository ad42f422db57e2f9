import { expect, test } from "vitest";
import YAML from "yaml";
import { accepts, api, crud, namesIn, ref, validatorIn } from "../support/documents.js";
import { folder } from "../support/folder.js";
import { blocksIn, page, rowsIn } from "../support/markdown.js";

const recipes = page("docs/recipes.md").split(/^## /m).slice(1);

test.each(recipes.map((recipe) => [recipe.split("\n")[0], recipe]))("%s", async (_, recipe) => {
  const [schemas, config = ""] = blocksIn(recipe, "yaml");
  const list = { type: "array", items: ref("Pet") };
  const lists = Object.fromEntries(
    ["GET /all", "PATCH /all"].filter((key) => recipe.includes(key)).map((key) => [key, list]),
  );
  const bodies = { ...crud("Pet"), ...lists };
  const [command = "oas-split api.yaml -o split.yaml"] = blocksIn(recipe, "sh");
  const { run, parse } = folder({ "api.yaml": api(bodies, YAML.parse(schemas)), "oas-split.config.yaml": config });
  expect((await run(`${command.trim().replace("oas-split ", "")} --strict`)).code).toBe(0);
  const output = parse("split.yaml");
  const verdictOn = (subject, payload) => {
    if (namesIn(output).includes(subject)) return validatorIn(output)(ref(subject))(payload) ? "valid" : "invalid";
    return accepts(output, subject, payload) ? "valid" : "invalid";
  };
  const rows = rowsIn(recipe);
  expect(rows.length).toBeGreaterThan(1);
  expect(
    rows.map(([method, payload]) => [method, payload, verdictOn(method, YAML.parse(payload.slice(1, -1)))]),
  ).toEqual(rows);
});
