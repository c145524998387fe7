import { angularClients, angularLibrary } from './angular.js';
import { axiosClient } from './axios.js';
import { browserClients } from './browser.js';
import { fetchClient } from './fetch.js';
import { kyClient } from './ky.js';
import type { Client, Library } from './library.js';
import { nuxtClient, nuxtLibrary } from './nuxt.js';
import { ofetchClient } from './ofetch.js';
import { openapiFetchClient } from './openapi-fetch.js';
import { platform } from './platform.js';
import { pluginLibrary } from './plugins.js';
import { react } from './react.js';
import { reduxLibrary, rtkQueryClients } from './rtk-query.js';
import { rxjs } from './rxjs.js';
import { superagentClient } from './superagent.js';
import { swrClients } from './swr.js';
import { tanStackQuery } from './tanstack-query.js';
import { urlBuilders } from './url-builders.js';
import { vue } from './vue.js';
import { vueUseClient } from './vueuse.js';

/** Where a project has several, `init` shows a call by the first. */
export const CLIENTS: readonly Client[] = [
  ...angularClients,
  axiosClient,
  ...swrClients,
  kyClient,
  ofetchClient,
  fetchClient,
  nuxtClient,
  vueUseClient,
  superagentClient,
  ...rtkQueryClients,
  openapiFetchClient,
  ...browserClients,
];

/** The first that knows a function decides. `urlBuilders` takes any function that is given a path template, so it comes last. */
export const LIBRARIES: readonly Library[] = [
  platform,
  react,
  vue,
  rxjs,
  tanStackQuery,
  nuxtLibrary,
  angularLibrary,
  reduxLibrary,
  pluginLibrary,
  urlBuilders,
];
