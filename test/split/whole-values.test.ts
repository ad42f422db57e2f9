// A rule that names `patch` applies inside a value that a PATCH replaces whole.
import { crud, object, readOnly, ref, text } from "../support/documents.js";
import { splitting } from "../support/table.js";

const Album = object({ tracks: { type: "array", items: ref("Track") } });
const withId = (id, options, bodies = crud("Album")) => ({
  bodies,
  schemas: { Album, Track: object({ "id!": id, "title!": text }) },
  options,
});
const optional = { patch: "optional" };
const sendsId = { fields: { PUT: "tracks tracks[].title!", PATCH: "tracks tracks[].id tracks[].title!" } };
const names = "Album-Input Album-Patch Album-Output Track-Input Track-Patch Track-Output";

splitting({
  "from x-split": { given: withId({ ...readOnly, "x-split": optional }), want: { ...sendsId, names } },
  "from fields": { given: withId(readOnly, { fields: { "Track.id": optional } }), want: sendsId },
  "from a path in fields": { given: withId(readOnly, { fields: { "Album.tracks[].id": optional } }), want: sendsId },
  "from match": { given: withId(readOnly, { match: [{ name: "^id$", rule: optional }] }), want: sendsId },
  "beside a rule for update": {
    given: withId({ ...text, "x-split": { update: "never", ...optional } }),
    want: sendsId,
  },
  "on a branch": {
    given: withId({ oneOf: [text, { type: "integer", "x-split": { patch: "never" } }] }),
    want: {
      accepts: { PUT: [{ tracks: [{ id: 1, title: "a" }] }] },
      rejects: { PATCH: [{ tracks: [{ id: 1, title: "a" }] }] },
    },
  },
  "but request does not name patch": {
    given: withId(
      { ...text, "x-split": { request: "optional", update: "required" } },
      { fields: { "Album.tracks": optional } },
    ),
    want: { fields: { PATCH: "tracks tracks[].id! tracks[].title!" } },
  },
  "nor does it in the config": {
    given: withId(text, {
      fields: { "Track.id": { request: "optional", update: "required" }, "Album.tracks": optional },
    }),
    want: { fields: { PATCH: "tracks tracks[].id! tracks[].title!" } },
  },
  "it renames nothing that others use": {
    given: withId({ ...readOnly, "x-split": optional }, {}, { GET: "Album", PATCH: "Album" }),
    want: { names: "Album Album-Patch Track-Input Track-Output" },
  },
  "a schema that had one variant keeps its name, and gains one": {
    given: withId({ ...text, "x-split": { patch: "never" } }, {}, { GET: "Album", PATCH: "Album" }),
    want: { names: "Album Album-Patch Track Track-Patch" },
  },
  "a rule that says what update does makes no variant": {
    given: withId({ ...text, "x-split": { patch: "required" } }),
    want: { names: "Album Album-Patch Track" },
  },
});

splitting({
  "a JSON:API identifier may have a lid, and keeps its id": {
    given: {
      bodies: { "POST application/vnd.api+json": object({ data: object({ type: text, "id!": readOnly, lid: text }) }) },
    },
    want: { fields: { "POST application/vnd.api+json": "data data.type data.id! data.lid" } },
  },
});
