#!/usr/bin/env node
// Runs the command with the bytecode that the build has saved, which spares a third of a small run.
const { readFileSync } = require("node:fs");
const { createRequire, wrap } = require("node:module");
const { Script } = require("node:vm");

const filename = require.resolve("../dist/cli.cjs");
// Another version of Node turns the bytecode down, and compiles the source as usual.
const script = new Script(wrap(readFileSync(filename, "utf8")), {
  filename,
  cachedData: readFileSync(`${filename}.bytecode`),
});
script.runInThisContext()(exports, createRequire(filename), module);
module.exports.runInProcess();
