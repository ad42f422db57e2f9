import { expect, test } from "vitest";
import YAML from "yaml";
import { accepts, api, crud, fieldsOf } from "../support/documents.js";
import { folder } from "../support/folder.js";
import { blocksIn, page, rowsIn } from "../support/markdown.js";

const recipes = page("docs/recipes.md").split(/^## /m).slice(1);

test.each(recipes.map((recipe) => [recipe.split("\n")[0], recipe]))("%s", async (_, recipe) => {
  const [schemas, config = ""] = blocksIn(recipe, "yaml");
  const { run, parse } = folder({ "api.yaml": api(crud("Pet"), YAML.parse(schemas)), "oas-split.config.yaml": config });
  expect((await run(`${blocksIn(recipe, "sh")[0].trim().replace("oas-split ", "")} --strict`)).code).toBe(0);
  const output = parse("split.yaml");
  const verdictOn = (method, payload) => {
    if (!accepts(output, method, payload)) return "invalid";
    const ignored = Object.keys(payload).find(
      (name) =>
        !fieldsOf(output, method)
          .split(/!? |!$/)
          .includes(name),
    );
    return ignored ? `\`${ignored}\` ignored` : "valid";
  };
  const rows = rowsIn(recipe);
  expect(rows.length).toBeGreaterThan(1);
  expect(
    rows.map(([method, payload]) => [method, payload, verdictOn(method, YAML.parse(payload.slice(1, -1)))]),
  ).toEqual(rows);
});
