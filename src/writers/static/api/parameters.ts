/** How a value is put into a URL. */
export type UrlStyle = { style: string; explode?: boolean; allowReserved?: boolean };
