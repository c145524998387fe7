export type IsStrict = false;
