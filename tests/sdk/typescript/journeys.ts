import assert from "node:assert/strict";
import { test } from "node:test";
import { connect, type Schemas } from "tagwell-client";

const api = connect(process.env.SERVER_URL!, process.env.API_KEY!, { Prefer: "handling=strict" });

async function createTag(name: string): Promise<Schemas["Tag"]> {
  const { data, error } = await api.POST("/api/v1/tags", { body: { tag: { name } } });
  assert.ok(data, error?.message);
  return data;
}

async function tagNames(search: string): Promise<string[] | undefined> {
  const { data } = await api.GET("/api/v1/tags", { params: { query: { search } } });
  return data?.map((tag) => tag.name);
}

test("creates and lists tags", async () => {
  const tag = await createTag("Shop B");
  await createTag("Shop A");

  assert.deepEqual(tag.permissions, { read: "family", write: "family" });
  assert.deepEqual(await tagNames("shop"), ["Shop A", "Shop B"]);
});

test("pages through entries", async () => {
  const entries = [1, 2, 3].map((day) => ({ date: `2023-05-0${day}`, description: "Paged" }));
  await api.POST("/api/v1/entries/bulk", { body: { entries } });

  const pages: string[][] = [];
  const query = { search: "paged", per_page: 2, cursor: undefined as string | undefined };
  do {
    const { data } = await api.GET("/api/v1/entries", { params: { query } });
    assert.ok(data);
    pages.push(data.entries.map((entry) => entry.date));
    query.cursor = data.pagination.next_cursor ?? undefined;
  } while (query.cursor);

  assert.deepEqual(pages, [["2023-05-03", "2023-05-02"], ["2023-05-01"]]);
});

test("merges tags and undoes it", async () => {
  const [survivor, source] = [await createTag("Meeting"), await createTag("Meetings")];

  const merged = await api.POST("/api/v1/tags/{id}/merge", {
    params: { path: { id: survivor.id } },
    body: { source_ids: [source.id] },
  });
  assert.deepEqual(merged.data?.aliases, ["Meetings"]);
  assert.deepEqual(await tagNames("meeting"), ["Meeting"]);

  const id = merged.response.headers.get("X-Operation-Id")!;
  const undone = await api.POST("/api/v1/operations/{id}/undo", { params: { path: { id } } });
  assert.equal(undone.data?.kind, "tag_merge");
  assert.deepEqual(await tagNames("meeting"), ["Meeting", "Meetings"]);
});

test("uploads a file", async () => {
  const file = new File(["Date,Description,Amount\n03/04/2024,Uploaded,-4.50\n"], "bank.csv");

  const { data } = await api.POST("/api/v1/imports", {
    body: { file, date_order: "dmy", negate: true },
  });

  assert.deepEqual([data?.filename, data?.created], ["bank.csv", 1]);
  const listed = await api.GET("/api/v1/entries", { params: { query: { search: "uploaded" } } });
  assert.deepEqual(
    listed.data?.entries.map((entry) => [entry.date, entry.amount]),
    [["2024-04-03", "4.50"]],
  );
});

test("pushes twice, and splits", async () => {
  const push = (amount: string) =>
    api.POST("/api/v1/entries/bulk", {
      body: {
        on_existing: "update",
        entries: [{ date: "2021-01-01", external_id: "order-1", amount, metadata: { sku: "A4" } }],
      },
    });
  const [id] = (await push("-9")).data!.ids;
  const { data: again } = await push("-10");
  assert.deepEqual([again?.updated, again?.ids], [1, [id]]);

  const { data } = await api.POST("/api/v1/entries/{id}/split", {
    params: { path: { id } },
    body: { parts: [{ amount: "-7" }, { amount: "-3" }] },
  });
  assert.deepEqual(
    data?.entries.map((part) => [part.amount, part.split_id, part.metadata?.sku]),
    [["-7.00", id, "A4"], ["-3.00", id, "A4"]],
  );
});

test("is refused a parameter that the server does not know", async () => {
  const query = { search: "tea", flavour: "mint" };
  const { response } = await api.GET("/api/v1/entries", { params: { query } });

  assert.equal(response.status, 422);
});

test("gives a typed 422", async () => {
  const { error, response } = await api.POST("/api/v1/tags", { body: { tag: { name: " " } } });

  assert.equal(response.status, 422);
  assert.ok(error && "details" in error);
  const invalid: Schemas["ValidationError"] = error;
  assert.deepEqual(invalid.details, { name: ["can't be blank"] });
});

test("does not compile a request that the server refuses", async () => {
  // @ts-expect-error A new tag needs a name.
  const { response } = await api.POST("/api/v1/tags", { body: { tag: { color: "#ffffff" } } });

  assert.equal(response.status, 422);
});
