// A plain `require` is read at run time from the sources, and taken into a bundle.
export = require("oas-split/package.json") as { version: string };
