import type { Dialect } from './dialect.js';

/** Swashbuckle lists a base class that is not abstract beside its children: `oneOf: [Field, DateField]`. */
export const swashbuckleConcreteParent: Dialect = {
  source: 'https://github.com/domaindrivendev/Swashbuckle.AspNetCore/pull/1766',
  isParentConcrete: (unions, children) => unions.some((listed) => listed.some((each) => children.has(each))),
};
