/** `application/json` for `Application/JSON; charset=utf-8`. */
export const mediaTypeName = (mediaType: string): string => mediaType.replace(/;.*/s, '').trim().toLowerCase();

export const JSON_MEDIA = 'application/json';
export const URL_ENCODED = 'application/x-www-form-urlencoded';
export const MULTIPART = 'multipart/form-data';

export function isJsonMedia(mediaType: string): boolean {
  return /[/+]json$/.test(mediaTypeName(mediaType));
}

/** JSON, or a range that includes it, as Spring writes for any body. */
export function mayBeJsonMedia(mediaType: string): boolean {
  return isJsonMedia(mediaType) || ['*/*', 'application/*'].includes(mediaTypeName(mediaType));
}

export function isFormMedia(mediaType: string): boolean {
  return /^(multipart\/|application\/x-www-form-urlencoded$)/.test(mediaTypeName(mediaType));
}

export function isBinaryMedia(mediaType: string): boolean {
  const name = mediaTypeName(mediaType);
  if (/^(image|audio|video|font|model|binary)\//.test(name)) return true;
  const isText = /json|[/+](xml|(x-)?yaml|jwt|jose|graphql|sql|(x-)?(java|ecma)script|csv|text|toml|\*)$|urlencoded/;
  return name.startsWith('application/') && !isText.test(name);
}

/** The items with the preferred one first: `application/json`, else other JSON, else the first listed. */
export function preferredFirst<Item extends { mediaType: string }>(items: Item[]): Item[] {
  if (items.length < 2) return items;
  const preferred =
    items.find(({ mediaType }) => mediaType === 'application/json') ??
    items.find(({ mediaType }) => mediaTypeName(mediaType) === 'application/json') ??
    items.find(({ mediaType }) => isJsonMedia(mediaType));
  return preferred ? [preferred, ...items.filter((item) => item !== preferred)] : items;
}

/** Whether a media type of the document admits one that is sent. Any JSON passes for any other, since servers seldom tell them apart. */
export function admits(declared: string, sent: string): boolean {
  const [range, name] = [mediaTypeName(declared), mediaTypeName(sent)];
  if (isJsonMedia(name) && mayBeJsonMedia(range)) return true;
  return range === name || range === '*/*' || (range.endsWith('/*') && name.startsWith(range.slice(0, -1)));
}
