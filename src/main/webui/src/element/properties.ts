import type { LiveGridProps } from "../grid/core/props.js";

/** How each property's attribute is read. Those that hold functions have none. */
const READERS = {
  url: String,
  table: String,
  token: String,
  caption: String,
  theme: String,
  locale: String,
  timeZone: String,
  storageKey: String,
  urlState: (text: string) => text !== "false",
  where: JSON.parse,
  state: JSON.parse,
  initialState: JSON.parse,
  features: JSON.parse,
  strings: JSON.parse,
  extensions: JSON.parse,
  displayColumns: undefined,
  rowActions: undefined,
  bulkActions: undefined,
  navigation: undefined,
  onRowClick: undefined,
  onLink: undefined,
} satisfies Partial<Record<keyof LiveGridProps, ((text: string) => unknown) | undefined>>;

export type PropertyName = keyof typeof READERS;

/** The component's props, but that `token` may also be the token itself. */
export type ElementProperties = Partial<Pick<LiveGridProps, Exclude<PropertyName, "token">>> & {
  token?: string | LiveGridProps["token"];
};

export const PROPERTIES = Object.keys(READERS) as PropertyName[];

export const ATTRIBUTES = new Map(
  PROPERTIES.filter((name) => READERS[name]).map((name) => [name.replace(/[A-Z]/g, "-$&").toLowerCase(), name]),
);

/** Frameworks set a property to the text of a plain attribute, so text is read in the same way for both. */
export function readProperty(name: PropertyName, value: unknown): unknown {
  const read = READERS[name];
  try {
    return typeof value === "string" && read ? read(value) : (value ?? undefined);
  } catch {
    throw new Error(`The ${name} of <live-grid> is not JSON: ${value}`);
  }
}
