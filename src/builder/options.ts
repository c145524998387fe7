import type { Uses } from '../config/options.js';

export type BuildOptions = Uses<
  'schemaNaming' | 'nameInlineEnums' | 'requiredByDefault' | 'generatePaths' | 'enumStyle'
>;
