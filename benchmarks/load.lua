-- For wrk. Its arguments: a file with a line for each family (its key, and the ids of its first tag
-- and entry), the name of a request below, and a word that keeps one round's names apart.
local families, n, kind, round = {}, 0

function init(args)
  for line in io.lines(args[1]) do
    local key, tag, entry = line:match("(%S+) (%d+) (%d+)")
    families[#families + 1] = { key = key, tag = tonumber(tag), entry = tonumber(entry) }
  end
  kind, round = args[2], args[3]
  math.randomseed(1)
end

-- The host is part of the cache's key, so a new one misses it and changes nothing else.
local function new_host() return round .. n .. ".localhost" end

-- Each gives a method, a path, and perhaps a body and a host.
local requests = {}
function requests.list_tags() return "GET", "/tags" end
function requests.list_tags_uncached() return "GET", "/tags", nil, new_host() end
function requests.list_entries_uncached() return "GET", "/entries", nil, new_host() end
function requests.create_tag()
  return "POST", "/tags", string.format('{"name": "new %s %d"}', round, n)
end
function requests.create_entry(family)
  local tag = family.tag + n % 40
  local body = '{"date": "2025-01-02", "description": "shop %d", "amount": "-4.50", '
    .. '"tag_ids": ["%d", "%d", "%d"]}'
  return "POST", "/entries", body:format(n, tag, tag + 1, tag + 2)
end
function requests.edit_entry(family)
  local path = string.format("/entries/%d", family.entry + n % 1000)
  return "PATCH", path, string.format('{"notes": "%s %d"}', round, n)
end
function requests.mix()
  return requests[math.random() < 0.05 and "create_tag" or "list_tags"]()
end

function request()
  n = n + 1
  local family = families[math.random(#families)]
  local method, path, body, host = requests[kind](family)
  local headers = { ["X-Api-Key"] = family.key, Host = host or "localhost" }
  headers["Content-Type"] = body and "application/json"
  return wrk.format(method, "/api/v1" .. path, headers, body)
end

function done(summary, latency)
  local e = summary.errors
  local failed = e.connect + e.read + e.write + e.status + e.timeout
  local rate = summary.requests / summary.duration * 1e6
  io.write(string.format("\n%f %f %d\n", rate, latency:percentile(99) / 1000, failed))
end
