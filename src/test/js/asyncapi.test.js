import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { DiagnosticSeverity, Parser } from "@asyncapi/parser";

const source = fileURLToPath(new URL("../../main/resources/asyncapi.json", import.meta.url));
const text = readFileSync(source, "utf8");

async function faults(document) {
  const diagnostics = await new Parser().validate(document, { source });
  return diagnostics
    .filter(({ severity }) => severity <= DiagnosticSeverity.Warning)
    .map(({ path, message }) => `${path.join("/")}: ${message}`);
}

test("the AsyncAPI document and the schemas that it refers to are valid", async () => {
  assert.deepEqual(await faults(text), []);
});

test("a wrong action and a missing schema are both noticed", async () => {
  assert.match(String(await faults(text.replace('"receive"', '"consume"'))), /receiveRequest\/action/);
  assert.match(String(await faults(text.replace("control.schema", "missing.schema"))), /missing\.schema/);
});
