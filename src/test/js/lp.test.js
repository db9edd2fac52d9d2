import assert from "node:assert/strict";
import { test } from "node:test";
import { flags, lpName, lpText } from "../../main/resources/META-INF/resources/js/lp.js";

const amounts = [
  { column: "tv", cost: 1.5, lower: 2, upper: 9 },
  { column: "own posts", cost: 0, lower: 0, upper: undefined },
];
const oneLine = (text) => text.replace(/\s+/g, " ").trim();

test("a heading changes only where an LP file needs it to", () => {
  assert.equal(lpName("Café spend (k€/week)"), "Café_spend_(k€/week)");
  assert.equal(lpName("E-mail"), "E－mail");
  assert.equal(lpName("3D print"), "３D_print");
  assert.equal(lpName("a) radio"), "a）_radio");
  assert.equal(lpName("width × height"), undefined);
});

test("with no worth, the costs count only against the budget", () => {
  assert.equal(
    oneLine(lpText({ amounts, outcome: "sales", maximize: true, worth: undefined, budget: 10 })),
    "Maximize sales: + 0 tv + 0 own_posts Subject To budget: + 1.5 tv <= 10 Bounds 2 <= tv <= 9 0 <= own_posts End",
  );
});

test("costs are taken off an outcome that is raised, and added to one that is lowered", () => {
  const model = { amounts, outcome: "y", worth: 4, budget: undefined };
  assert.match(oneLine(lpText({ ...model, maximize: true })), /^Maximize value: \+ 4 y - 1.5 tv .* Subject To Bounds/);
  assert.match(oneLine(lpText({ ...model, maximize: false })), /^Minimize value: \+ 4 y \+ 1.5 tv/);
});

test("a line break in a remark stays inside the comment", () => {
  const text = lpText({ amounts, outcome: "y", maximize: true }, ["two\nlines"]);
  assert.ok(text.startsWith("\\ two lines\nMaximize"));
});

test("flags are quoted for a shell", () => {
  assert.equal(
    flags({ data: "Ann's.csv", controls: ["rain", "hot days"], auto: true }),
    "--data 'Ann'\\''s.csv' --controls 'rain,hot days' --auto",
  );
});
