// Notes about the tool that runs next.

import type { Analysis } from "../../analyze/index.js";
import type { Report } from "../../diagnostics.js";
import type { Index } from "../../openapi/index-document.js";
import type { Node } from "../../openapi/node.js";
import { labelOf } from "../../openapi/node.js";
import type { Split } from "../../split/split.js";
import { lazy } from "../../support/collections.js";
import { noProfileNote } from "../choose.js";
import { Facts } from "../facts.js";
import type { Profile } from "../profile.js";
import * as traitsByName from "./traits.js";

const TRAITS = { ...traitsByName };

export function advise(split: Split, analysis: Analysis, profile: Profile, index: Index, report: Report): void {
  const { for: tool } = analysis.settings;
  if (tool === undefined) {
    suggestFor(split, analysis, report);
    return;
  }
  const note = noProfileNote(tool);
  if (note) report.add(...note);
  const facts = lazy(() => new Facts(index.of(split.document), analysis, split.variants, profile));
  for (const [code, advice = {}] of [
    ["tool-setting", profile.settings],
    ["tool-limit", profile.limits],
  ] as const) {
    for (const [trait, words] of Object.entries<string>(advice)) {
      const found = TRAITS[trait as keyof typeof TRAITS](facts());
      if (found)
        report.add(code, `${found.words}: ${words.replace("{setting}", () => found.setting ?? "")}.`, found.place);
    }
  }
}

/** Suggests `--for` once, if the output has something that a known tool gets wrong and an option would avoid. */
function suggestFor({ variants, loosened }: Split, analysis: Analysis, report: Report): void {
  const { settings, hierarchies } = analysis;
  const isRenamed = (schema: Node): boolean => variants.get(schema)?.some(({ name }) => name !== schema.name) ?? false;
  const heads = [...hierarchies.byDiscriminator].flatMap(([head, { members }]) =>
    members.some(isRenamed) ? head : [],
  );

  const suspects: [Node | undefined, string][] = [
    [
      settings.mergeChoices ? undefined : loosened[0],
      "has become an anyOf, from which some generators' clients drop fields",
    ],
    [heads[0], "has a discriminator and renamed schemas, whose discriminator values some generators get wrong"],
    [
      [...variants.keys()].find((schema) => schema.value.enum && isRenamed(schema)),
      "is now several enums, whose constants collide in some generators",
    ],
  ];
  const [schema, words] = suspects.find(([suspect]) => suspect) ?? [];
  if (schema) report.add("name-the-tool", `${labelOf(schema)} ${words}.`, { container: schema.value });
}
