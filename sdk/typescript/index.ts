import createClient, { type Client } from "openapi-fetch";
import type { components, paths } from "./schema.js";

export type { components, paths };
export type Schemas = components["schemas"];

/** JSON, or a form if the body holds a file. */
function serialize(body: unknown): string | FormData {
  const fields = Object.entries(body ?? {}).filter(([, value]) => value !== undefined);
  if (!fields.some(([, value]) => value instanceof Blob)) return JSON.stringify(body);
  const form = new FormData();
  for (const [name, value] of fields) form.append(name, value);
  return form;
}

/** The headers go with every request, as the key does. */
export function connect(
  baseUrl: string,
  key: string,
  headers: Record<string, string> = {},
): Client<paths> {
  return createClient<paths>({
    baseUrl,
    headers: { ...headers, "X-Api-Key": key },
    bodySerializer: serialize,
  });
}
