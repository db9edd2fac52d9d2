/**
 * The common model, a budget shared among amounts, as the text of an LP file.
 *
 * @typedef {{column: string, cost: number, lower: number, upper: number | undefined}} Amount
 *
 * @typedef {object} BudgetModel
 * @property {Amount[]} amounts
 * @property {string} outcome its column
 * @property {boolean} maximize
 * @property {number | undefined} worth of a unit of the outcome; with none, costs count only against the budget
 * @property {number | undefined} budget
 */

const FULL_WIDTH = 0xfee0;
/** Signs that an LP file refuses, each with a look-alike that it takes. */
const LOOK_ALIKES = new Map([
  ["\u2013", "\ufe32"],
  ["\u2014", "\ufe58"],
  ["\u2212", "\u207b"],
  ["\u00b7", "\u0387"],
]);

/**
 * The name in an LP file that a column's heading is matched to; undefined if there is none.
 *
 * Headings are matched after Unicode's NFKC folding, with spaces and underscores alike. So a character that would be read
 * as an operator or a number is written in its full-width form, and the table needs no change.
 * @param {string} heading
 */
export function lpName(heading) {
  const widened = (/** @type {string} */ sign) => String.fromCharCode(sign.charCodeAt(0) + FULL_WIDTH);
  const spaced = heading.normalize("NFKC").trim().replace(/\s+/g, "_");
  const name = (bracketsClose(spaced) ? spaced : spaced.replace(/[(){}[\]]/g, widened))
    .replace(/[-+<>=:\\*^;]|^[\d./[(]|\/(?=[\d.]+$)/g, widened)
    .replace(/^（.*/s, (bracketed) => bracketed.replace(/[()]/g, widened))
    .replace(/[\u2013\u2014\u2212\u00b7]/g, (sign) => LOOK_ALIKES.get(sign) ?? sign);
  return /^$|[\p{Cc}\u2264\u2265\u00d7]/u.test(name) ? undefined : name;
}

/** @param {string} name */
function bracketsClose(name) {
  const inner = name.replace(/\([^(){}[\]]*\)|\{[^(){}[\]]*\}|\[[^(){}[\]]*\]/g, "");
  return !/[(){}[\]]/.test(inner);
}

/**
 * @param {BudgetModel} model whose columns all have an {@link lpName}
 * @param {string[]} [remarks] for a comment at the top
 */
export function lpText({ amounts, outcome, maximize, worth, budget }, remarks = []) {
  const names = [outcome, ...amounts.map(({ column }) => column)].map(lpName);
  // A keyword that is spelt exactly like a variable gives a warning.
  const keyword = (/** @type {string} */ word) => (names.includes(word) ? word.toUpperCase() : word);
  // The sign comes first on each line, so that no name is read as a keyword.
  const term = (/** @type {number} */ factor, /** @type {string} */ column) =>
    `  ${factor < 0 ? "-" : "+"} ${Math.abs(factor)} ${lpName(column)}`;
  const objective =
    worth === undefined
      ? [` ${names[0]}:`, ...amounts.map(({ column }) => term(0, column))]
      : [" value:", term(worth, outcome), ...amounts.map(({ column, cost }) => term(maximize ? -cost : cost, column))];
  const spending = amounts.filter(({ cost }) => cost !== 0).map(({ column, cost }) => term(cost, column));
  const bounds = amounts.map(
    ({ column, lower, upper }) => ` ${lower} <= ${lpName(column)}${upper === undefined ? "" : ` <= ${upper}`}`,
  );
  return [
    ...remarks.map((remark) => `\\ ${remark.replace(/[\p{Cc}\u2028\u2029]/gu, " ")}`),
    maximize ? "Maximize" : "Minimize",
    ...objective,
    "Subject To",
    ...(budget === undefined ? [] : [" budget:", ...spending, `  <= ${budget}`]),
    keyword("Bounds"),
    ...bounds,
    keyword("End"),
    "",
  ].join("\n");
}

/**
 * The flags of `hedgerow solve` for a request's settings, quoted for a POSIX shell.
 * @param {Record<string, unknown>} settings
 */
export function flags(settings) {
  const quoted = (/** @type {string} */ text) =>
    /^[\p{L}\p{N}_.,/=-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
  return Object.entries(settings)
    .map(([name, value]) => (value === true ? `--${name}` : `--${name} ${quoted(String(value))}`))
    .join(" ");
}
