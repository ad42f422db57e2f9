// The documented format of `index.json`. Members may be added but never changed.

/** File names by media type. A 3.2 `itemSchema` is under the media type with `#item` after it. */
type FilesByMediaType = Record<string, string>;

export interface SchemaIndex {
  /** By method and path, such as `POST /pets`. */
  operations: Record<
    string,
    {
      operationId?: string;
      parameters?: { path?: string; query?: string; header?: string; querystring?: string };
      request?: FilesByMediaType;
      responses: Record<string, FilesByMediaType>;
    }
  >;
  /** File names by the variant's name. */
  schemas: Record<string, string>;
}
