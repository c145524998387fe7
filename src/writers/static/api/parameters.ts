/** How a value is put into a URL. */
export type UrlStyle = {
  style: string;
  explode?: boolean;
  allowReserved?: boolean;
  /** The value may span several segments. */
  keepsSlashes?: boolean;
  /** A `Date` is written as its day in UTC. */
  isDay?: boolean;
  /** The parameter of a placeholder that says more than its name. */
  name?: string;
};
