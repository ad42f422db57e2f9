#!/usr/bin/env node
const { existsSync } = require("node:fs");
const { enableCompileCache } = require("node:module");
const { dirname, join } = require("node:path");

const root = dirname(__dirname);
const command = join(root, "dist", "cli.cjs");

function refuse(message) {
  console.error(`error: ${message}`);
  process.exitCode = 2;
}

if (Number.parseInt(process.versions.node, 10) < 20) {
  refuse(`oas-split needs Node 20 or later, and this is ${process.version}.`);
} else if (!existsSync(command)) {
  refuse(
    `oas-split is not built: ${command} is missing, as it is after an install from git without scripts.
  In a clone of its repository, "npm ci" builds it, and "npm pack" then makes a tarball that installs without scripts.`,
  );
} else {
  // Node has this from 22.8 on. It keeps a cache for each of its own versions.
  enableCompileCache?.();
  require(command).runInProcess();
}
