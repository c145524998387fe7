import { angularClients } from './angular.js';
import { axiosClient } from './axios.js';
import { browserClients } from './browser.js';
import type { Client } from './library.js';
import { fetchClient } from './fetch.js';
import { kyClient } from './ky.js';
import { nuxtClient } from './nuxt.js';
import { ofetchClient } from './ofetch.js';
import { openapiFetchClient } from './openapi-fetch.js';
import { rtkQueryClients } from './rtk-query.js';
import { superagentClient } from './superagent.js';
import { swrClients } from './swr.js';

/** Where a project has several, `init` shows a call by the first. */
export const CLIENTS: readonly Client[] = [
  ...angularClients,
  axiosClient,
  ...swrClients,
  kyClient,
  ofetchClient,
  fetchClient,
  nuxtClient,
  superagentClient,
  ...rtkQueryClients,
  openapiFetchClient,
  ...browserClients,
];
