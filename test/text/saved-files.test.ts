import { describe, expect, test } from "vitest";
import YAML from "yaml";
import { folder, PETSTORE } from "../support/folder.js";

const YAML_TEXT = PETSTORE.replace("Pet shop", "Café “Pet” €");
const JSON_TEXT = JSON.stringify(YAML.parse(YAML_TEXT), null, 2);
const utf16 = (text) => Buffer.from(text, "utf16le");

describe("the result is that of the clean file", () => {
  test.each([
    ["a byte-order mark", "in.yaml", `\ufeff${YAML_TEXT}`],
    ["a byte-order mark before JSON", "in.json", `\ufeff${JSON_TEXT}`],
    ["UTF-16", "in.yaml", utf16(`\ufeff${YAML_TEXT}`)],
    ["UTF-16, big-endian and marked", "in.yaml", utf16(`\ufeff${YAML_TEXT}`).swap16()],
    ["only carriage returns", "in.yaml", YAML_TEXT.replaceAll("\n", "\r")],
    ["an empty document before it", "in.yaml", `---\n---\n${YAML_TEXT}`],
    ["an empty document after it", "in.yaml", `${YAML_TEXT}---\n`],
    ["a comment that mentions HTML", "in.yaml", `# <html>\n${YAML_TEXT}`],
    ["CRLF", "in.yaml", YAML_TEXT.replaceAll("\n", "\r\n")],
    ["one stray carriage return", "in.yaml", YAML_TEXT.replace("\n      required:", "\r      required:")],
    ["a tab before a bracket", "in.yaml", YAML_TEXT.replace("required: [id, ", "required:\t[id,\t")],
    ["JSON in a .yaml file", "in.yaml", JSON_TEXT],
    ["YAML in a .json file", "in.json", YAML_TEXT],
    ["comments and trailing commas in JSON", "in.json", `// top\n${JSON_TEXT.replace('"1.0"', '"1.0", /* soon */')}`],
    ["document markers", "in.yaml", `%YAML 1.2\n---\n${YAML_TEXT}...\n`],
    ["an odd name without an extension", "my api é 100%", YAML_TEXT],
    [
      "a closing bracket under its key",
      "in.yaml",
      YAML_TEXT.replace("[id, name, password]", "[\n        id, name, password\n      ]"),
    ],
    ["a key given twice", "in.yaml", `openapi: 3.1.0\n${YAML_TEXT}`, "duplicate-key"],
    ["a key given twice in JSON", "in.json", JSON_TEXT.replace("{", '{ "info": 1,'), "duplicate-key"],
  ])("%s", async (_, name, content, warning) => {
    const { run } = folder({ "clean.yaml": YAML_TEXT, [name]: content });
    const [clean, saved] = [
      await run("clean.yaml --format json"),
      await run([name, "--format", "json", "--reporter", "json"]),
    ];
    expect(JSON.parse(saved.stdout)).toEqual(JSON.parse(clean.stdout));
    expect(JSON.parse(saved.stderr).diagnostics.map(({ code }) => code)).toEqual(warning ? [warning] : []);
  });

  test("a repeated key's warning has both lines", async () => {
    const { stderr } = await folder({ "in.yaml": `info: {}\n${PETSTORE}` }).run("in.yaml");
    expect(stderr).toContain(
      'in.yaml:3:1: warning duplicate-key: The key "info" is given twice, on line 1 and line 3.',
    );
  });
});

describe("what cannot be read gets one message that says why, and the old output stays", () => {
  test.each([
    ["in.yaml:2:1: error syntax: The file holds several YAML documents", "a: 1\n---\nb: 2\n"],
    ["in.yaml:2:1: error syntax: This line is indented with a tab", "info:\n\ttitle: x\n"],
    [
      "in.yaml:2:1: error syntax: The file has merge-conflict marks",
      "a: 1\n<<<<<<< HEAD\nb: 1\n=======\nb: 2\n>>>>>>> theirs\n",
    ],
    ["in.yaml:1:1: error syntax: The file has a Markdown code fence", "```yaml\na: 1\n```\n"],
    ["in.yaml:2:1: error syntax: This line has a no-break space", "a: 1\nb:\u00a02\nc: 3\n"],
    ["in.yaml:2:8: error syntax: This is not valid JSON", '{\n  "a": ,\n}'],
    ["in.yaml:2:3: error syntax: This is not valid YAML", "a: 1\n b: 2\n"],
    ["in.yaml: error not-openapi: The file is empty", "# nothing yet\n"],
    ["in.yaml: error not-openapi: The file is an HTML page", "<!DOCTYPE html>\n<title>404</title>"],
    ...["html", "head", "body", "title", "h1", "center", "!--"].map((start) => [
      "in.yaml: error not-openapi: The file is an HTML page",
      `\n <${start}>`,
    ]),
    ["in.yaml: error not-openapi: The file is an HTML page", '<?xml version="1.0"?>\n<html>'],
    ["in.yaml:1:1: error not-openapi: This is an AsyncAPI document", "asyncapi: 3.0.0\n"],
    ["in.yaml:1:1: error not-openapi: This is an OpenAPI Overlay, not a document. Apply it", "overlay: 1.0.0\n"],
    ["in.yaml:1:1: error not-openapi: This is Swagger 1.2", 'swaggerVersion: "1.2"\n'],
    ["in.yaml:1:1: error not-openapi: This is not an OpenAPI document", "name: package\n"],
    ["in.yaml: error not-openapi: This is a list", "- openapi: 3.0.3\n"],
    ["in.yaml: error not-openapi: This is plain text", "Not found\n"],
    ["in.yaml: error not-openapi: This is plain text", "1.10\n"],
    ["in.yaml:1:1: error not-openapi: This is OpenAPI 4.0,", "openapi: 4\n"],
    ["in.yaml:1:1: error not-openapi: This is OpenAPI 3.10.0,", "openapi: 3.10.0\n"],
    ["in.yaml:1:1: error not-openapi: This is OpenAPI ?,", "openapi: true\n"],
    ["in.yaml:2:1: error syntax: The file holds several YAML documents", "a: 1\n--- b\n"],
    ["in.yaml:3:1: error syntax: The file holds several YAML documents", "a: 1\n...\nb: 2\n"],
    ["in.yaml:1:9: error syntax: This is not valid JSON", '{"a": 1}}'],
    ["in.yaml:1:9: error syntax: This is not valid JSON: unexpected end of input.\n", '{"a": "x'],
    ["in.yaml:1:6: error syntax: This is not valid JSON: unexpected token Number.\n", '{"a" 1}'],
    ["in.yaml:1:12: error syntax: This is not valid JSON", '{"a": true "b"}'],
    ["in.yaml:1:8: error syntax: This is not valid YAML", "{a: 1} b"],
    ["in.yaml:1:8: error syntax: This alias stands inside its own anchor", "a: &a [*a]\n"],
    ["in.yaml:1:5: error syntax: This is not valid YAML: unidentified alias", "a: *b\n"],
    ["in.yaml:1:1: error bad-encoding: This line is not UTF-8", Buffer.from([0xff, 0xfe, 0, 0, 97, 0, 0, 0])],
    ["in.yaml:1:1: error bad-encoding: This line is not UTF-8", Buffer.from([0, 0, 0, 97])],
    ["in.yaml:1:2: error bad-encoding: This line is not UTF-8", Buffer.from([0xff, 0xfe, 97, 0, 97])],
    ["in.yaml: error not-openapi: The file is an HTML page", '<?xml version="1.0"?><html>'],
    ["in.yaml:2:1: error syntax: The file has merge-conflict marks", "a: 1\n<<<<<<<\nb: 1\n"],
    ["in.yaml:2:1: error syntax: This line has a no-break space", "a: 1\ntitle:\u00a02\nc: 3\n"],
    ["in.yaml:2:1: error syntax: This line has a no-break space", "a: 1\n\u00a0\u00a0b\nc: 3\n"],
    ["in.yaml:2:3: error syntax: This is not valid YAML", "a: 1\n b: <<<<<<< ``` \u00a0\t2\n<<<<<<<<\n"],
    ["in.yaml:4:1: error syntax: The file holds several YAML documents", "---\n---\na: 1\n---\nb: 2\n"],
    ["in.yaml:12:6: error syntax: This is not valid JSON: unexpected token Number.\n", `{${"\n".repeat(11)} "a" 1}`],
    ["in.yaml:1:7: error syntax: This is not valid JSON: unexpected character '@'.\n", '{"a": @}'],
    ["in.yaml:1:7: error syntax: This is not valid JSON", ' {"a" 1}'],
    ["in.yaml:1:401: error limit: This is past the limit of 400 levels", "[".repeat(401)],
    ["in.yaml:1:405: error limit: This is past the limit of 400 levels", `a: ${"[".repeat(500)}`],
    ["in.yaml:1:5: error bad-encoding: This line is not UTF-8", Buffer.from("PK\x03\x04\0\0")],
    [
      "in.yaml:2:4: error bad-encoding: This line is not UTF-8",
      Buffer.concat([Buffer.from("a: é\nb: "), Buffer.from([0xe9])]),
    ],
    [
      'in.yaml:13:23: error broken-ref: The reference "#/components/schemas/Pte"',
      PETSTORE.replace("schemas/Pet", "schemas/Pte"),
    ],
    ["in.yaml: error unreadable-file: Cannot read in.yaml: it is a folder", "", "in.yaml/file"],
    ["in.yaml: error unreadable-file: Cannot read in.yaml: there is no such file", "", "other.yaml"],
  ])("%s", async (message, content, name = "in.yaml") => {
    const { run, read } = folder({ [name]: content, "out.yaml": "old" });
    const { code, stderr } = await run("in.yaml -o out.yaml");
    expect([code, stderr.slice(0, message.length), stderr.trim().split("\n").length, read("out.yaml")]).toEqual([
      2,
      message,
      2,
      "old",
    ]);
  });
});
