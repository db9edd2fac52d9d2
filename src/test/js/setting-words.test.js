import assert from "node:assert/strict";
import { test } from "node:test";
import { mentionsInWords, rerunName } from "../../main/resources/META-INF/resources/js/setting-words.js";

const options = [
  { path: "/method/confidence", kind: "number", label: "Confidence", choices: {} },
  { path: "/method/intercept", kind: "switch", label: "Intercept", choices: {} },
  { path: "/method/shape", kind: "choice", label: "Shape", choices: { smooth: "Smooth curves" } },
];

test("a rerun's name keeps earlier changes, and replaces those that it changes again", () => {
  assert.equal(
    rerunName("weeks (2) · Confidence: 90% · Shape: Smooth curves (3)", { method: { confidence: 0.8 } }, options),
    "weeks (2) · Shape: Smooth curves · Confidence: 80%",
  );
  assert.equal(
    rerunName("weeks", { constraints: { budget: { upper: 8e4 } } }, options),
    "weeks · budget: at most 80,000",
  );
});

test("an attempt's settings get the form's labels", () => {
  assert.equal(mentionsInWords("`shape: smooth, intercept: true`", options), "Shape: Smooth curves · Intercept: Yes");
});
