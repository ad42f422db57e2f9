// The pet shop, which validates each request and response with the files of `oas-split schemas`.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { strictAjv } from "../support/documents.js";

export function petServer(folder) {
  const read = (name) => JSON.parse(readFileSync(join(folder, name), "utf8"));
  const isValid = (files, payload) => strictAjv().validate(read(files["application/json"]), payload);
  let pet = {};
  return createServer(async (request, response) => {
    const { method, url } = request;
    const operation = read("index.json").operations[`${method} ${url.replace(/\d+$/, "{id}")}`];
    if (method !== "GET") {
      const body = JSON.parse(await text(request));
      if (!isValid(operation.request, body)) return response.writeHead(400).end();
      pet = { ...(method === "PATCH" ? pet : { id: "1", legs: 4 }), ...body };
    }
    const { password, ...shown } = pet;
    const status = method === "POST" ? 201 : 200;
    response.writeHead(isValid(operation.responses[status], shown) ? status : 500).end(JSON.stringify(shown));
  });
}
