import { asList, asName, asText, isObject, type JsonObject, own } from '../../common/json.js';
import { placeholderFor, placeholdersOf } from '../../routes/template.js';

const MOST_EXPANSIONS = 64;

/** A server's URL for each listed value of its variables. One with no list also stays open. */
function expand(server: JsonObject): string[] {
  const url = asText(server.url);
  if (url === undefined) return [];
  const variables = isObject(server.variables) ? server.variables : {};
  return placeholdersOf(url).reduce(
    (urls, name) => {
      const variable = own(variables, name);
      const { enum: listed, default: usual }: JsonObject = isObject(variable) ? variable : {};
      const placeholder = placeholderFor(name);
      const values = (Array.isArray(listed) ? [usual, ...listed] : [usual, placeholder])
        .map(asName)
        .filter((value) => value !== undefined);
      const distinct = new Set(values);
      if (distinct.size === 0 || urls.length * distinct.size > MOST_EXPANSIONS) return urls;
      return urls.flatMap((each) => [...distinct].map((value) => each.split(placeholder).join(value)));
    },
    [url],
  );
}

/** The base URLs that the root, a path item or an operation declares. */
export function readServers(node: JsonObject): string[] {
  if (node.swagger === undefined) return asList(node.servers).filter(isObject).flatMap(expand);
  const basePath = asText(node.basePath)?.replace(/^\/?/, '/') ?? '';
  const host = asText(node.host);
  const schemes = asList(node.schemes).filter((scheme) => typeof scheme === 'string');
  return host
    ? (schemes.length > 0 ? schemes : ['https', 'http']).map((scheme) => `${scheme}://${host}${basePath}`)
    : [basePath];
}
