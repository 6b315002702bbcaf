import { writeFile } from "node:fs/promises";
import openapiTS, { astToString, COMMENT_HEADER } from "openapi-typescript";
import ts from "typescript";

const types = await openapiTS(new URL("../../openapi/tagwell.yaml", import.meta.url), {
  // Left alone, a file to upload would be typed as a string.
  transform: ({ format }) =>
    format === "binary" ? ts.factory.createTypeReferenceNode("Blob") : undefined,
});
await writeFile(new URL("schema.ts", import.meta.url), COMMENT_HEADER + astToString(types));
