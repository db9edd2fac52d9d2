/** What the picture reads of a model and its result. */

export interface Limits {
  lower?: number | null;
  upper?: number | null;
}

export interface Model {
  variables: (Limits & { name: string; cost?: number; integer?: boolean })[];
  constraints?: (Limits & { terms: Record<string, number>; equals?: number })[];
}

export interface Result {
  sense?: string;
  solution?: Record<string, number>;
  coefficients?: Record<string, number>;
  plugIn?: { solution: Record<string, number> };
  method?: { outlook?: string; formulas?: string; confidence?: number };
  region?: {
    variables: string[];
    center: number[];
    covariance?: number[][];
    radius?: number;
    lower?: number[];
    upper?: number[];
  };
}
