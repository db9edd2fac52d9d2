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
 * @property {string} [estimator]
 * @property {string} [region]
 * @property {string} [scheme]
 * @property {string} [search]
 * @property {string} [outlook]
 * @property {string} [formulas]
 * @property {number} [confidence]
 * @property {string} [target]
 * @property {string} [errors]
 * @property {string} [within]
 * @property {string} [radius]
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
 * @typedef {{constraint?: string, variable?: string, side: string, limit: number, change: number}} Conflict
 *
 * @typedef {{doubt: string, advice: string, method: Record<string, unknown>}} Remedy
 *
 * @typedef {object} Claim
 * @property {string} kind
 * @property {string} label
 * @property {string} statement
 * @property {Remedy[]} remedies
 * @property {string[]} notes
 * @property {string} proof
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
 * @typedef {object} Fit
 * @property {ByVariable} coefficients
 * @property {ByVariable} [standardErrors]
 * @property {ByVariable} [controls]
 * @property {Record<string, string>} [at]
 * @property {number} sampleSize
 * @property {string} [response]
 * @property {number} [intercept]
 * @property {number} [rSquared]
 * @property {number} [residualSd]
 *
 * @typedef {{limit: number, worst?: number}} Side
 *
 * @typedef {{fit: Fit, expected?: number, margin?: number, lower?: Side, upper?: Side}} EstimatedConstraint
 *
 * @typedef {object} Result
 * @property {Record<string, {side: string, limit: number, shadowPrice: number, opposite?: {side: string, limit: number, shadowPrice: number}}>} [binding]
 * @property {{amounts: ByVariable, expected: number, worst: number}} [baseline]
 * @property {Record<string, EstimatedConstraint>} [estimatedConstraints]
 * @property {Claim} [claim]
 * @property {string} id
 * @property {string} status
 * @property {string} [sense]
 * @property {number} [objective]
 * @property {number} [expected]
 * @property {number} [bound]
 * @property {number} [gap]
 * @property {ByVariable} [solution]
 * @property {ByVariable} [coefficients]
 * @property {{expected: number, objective: number, solution: ByVariable}} [plugIn]
 * @property {Fit} [fit]
 * @property {Region} [region]
 * @property {Method} [method]
 * @property {Conflict[]} [conflicts]
 * @property {number} iterations
 * @property {number} seconds
 * @property {{code: string, message: string}[]} warnings
 * @property {{code: string, message: string, path: string}} [error]
 *
 * @typedef {{id: string, state: string, progress?: Progress, result?: Result}} Job
 *
 * @typedef {object} JobSummary
 * @property {string} id
 * @property {string} state
 * @property {string} [status]
 * @property {string} [claim]
 * @property {number} [confidence]
 * @property {string} [submitted]
 * @property {Method} [method]
 * @property {Progress} [progress]
 * @property {number} [objective]
 */
export {};
