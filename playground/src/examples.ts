import petstore from "../../fixtures/petstore/input.yaml";
import profile from "../../fixtures/profile/input.yaml";
import shelter from "../../fixtures/shelter/input.yaml";
import copies from "./copies.yaml";
import type { Project } from "./project.js";

function example(text: string, command: Project["command"] = "split"): Project {
  return { command, files: { "api.yaml": text }, main: "api.yaml", shown: "api.yaml" };
}

/** By their titles. They are made anew, since each keeps its own edits. */
export function examples(): Record<string, Project> {
  return {
    "One Pet for four methods": example(petstore),
    "A merge patch": example(profile),
    "A discriminator": example(shelter),
    "Hand-made copies": example(copies, "fold"),
  };
}
