/**
 * The service's messages, as far as the dashboard reads them. schemas/ has the whole of each.
 *
 * @typedef {Record<string, number>} ByVariable
 *
 * @typedef {{lower?: number | null, upper?: number | null}} Limits
 *
 * @typedef {object} Model
 * @property {(Limits & {name: string, cost?: number, integer?: boolean})[]} variables
 * @property {(Limits & {name: string, terms: ByVariable, equals?: number})[]} [constraints]
 *
 * @typedef {object} Method
 * @property {string} [outlook]
 * @property {string} [formulas]
 * @property {number} [confidence]
 * @property {string} [target]
 * @property {string} [within]
 * @property {boolean} [auto]
 *
 * @typedef {{method?: Record<string, unknown>, constraints?: Record<string, Limits>}} Changes
 *
 * @typedef {object} Progress
 * @property {string} run
 * @property {number} sequence
 * @property {string} phase
 * @property {number} [iteration]
 * @property {number} [total]
 * @property {number} [objective]
 * @property {number} [bound]
 * @property {number} [gap]
 * @property {number} [temperature]
 * @property {number} [current]
 * @property {{attempt: number, settings: string}} [auto]
 *
 * @typedef {object} Region
 * @property {string} shape
 * @property {string[]} variables
 * @property {number[]} center
 * @property {number[][]} [covariance]
 * @property {number} [radius]
 * @property {number[]} [lower]
 * @property {number[]} [upper]
 *
 * @typedef {{label: string, tone: string}} Badge
 * @typedef {{kind: string, from: number, to: number}} Mark
 * @typedef {{text: string, numeric: boolean, key: string}} Heading
 * @typedef {{headings: Heading[], entries: {cells: string[], marks: Mark[]}[]}} ReportTable
 * @typedef {{emphasis: string, text: string, code: string, remedy: Record<string, unknown>}} Sentence
 * @typedef {{label: string, value: string, note: string}} Figure
 * @typedef {{sentence: Sentence} | {figures: Figure[]} | {table: ReportTable} | {plots: string}} Block
 * @typedef {{id: string, title: string, tone: string, blocks: Block[]}} Section
 * @typedef {{headline: string, badge: Badge, facts: Record<string, string>, sections: Section[]}} Report
 *
 * @typedef {object} Option
 * @property {string} path
 * @property {string} kind
 * @property {string} label
 * @property {string} help
 * @property {Record<string, string>} choices
 * @property {string | number | boolean} [standard]
 * @property {Record<string, string[]>} with
 *
 * @typedef {{name: string, variable: boolean, numeric: boolean, label: boolean, dates: boolean}} PreviewColumn
 * @typedef {{least: number, mean: number, most: number}} Range
 *
 * @typedef {object} Preview
 * @property {PreviewColumn[]} columns
 * @property {(string | number)[][]} rows
 * @property {Record<string, Range>} ranges
 * @property {string} [outcome]
 *
 * @typedef {object} Fit
 * @property {ByVariable} coefficients
 * @property {ByVariable} [controls]
 * @property {Record<string, string>} [at]
 * @property {string} [response]
 *
 * @typedef {object} Result
 * @property {Record<string, {limit: number}>} [binding]
 * @property {{amounts: ByVariable, expected: number, worst: number}} [baseline]
 * @property {Record<string, object>} [estimatedConstraints]
 * @property {string} id
 * @property {string} status
 * @property {string} [sense]
 * @property {ByVariable} [solution]
 * @property {ByVariable} [coefficients]
 * @property {{expected: number, objective: number, solution: ByVariable}} [plugIn]
 * @property {Fit} [fit]
 * @property {Region} [region]
 * @property {Method} [method]
 * @property {{field: string}[]} [chosen]
 * @property {{code: string, message: string, path: string}} [error]
 *
 * @typedef {object} JobSummary
 * @property {string} id
 * @property {string} state
 * @property {string} [submitted]
 * @property {Progress} [progress]
 * @property {{badge: Badge, method: string, value: string}} display
 *
 * @typedef {JobSummary & {result?: Result}} Job
 */
export {};
