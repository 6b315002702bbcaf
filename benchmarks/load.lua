-- For wrk. Its arguments: a file of keys, a path, a host in which "{n}" counts up, the share of
-- requests that create a tag, and a word that keeps one round's names apart from another's.
local keys, n, path, host, writes, round = {}, 0

function init(args)
  for key in io.lines(args[1]) do keys[#keys + 1] = key end
  path, host, writes, round = args[2], args[3], tonumber(args[4]), args[5]
  math.randomseed(1)
end

function request()
  n = n + 1
  local headers = { ["X-Api-Key"] = keys[math.random(#keys)], Host = host:gsub("{n}", round .. n) }
  if math.random() < writes then
    headers["Content-Type"] = "application/json"
    local body = string.format('{"name": "new %s %d", "color": "#4da568"}', round, n)
    return wrk.format("POST", "/api/v1/tags", headers, body)
  end
  return wrk.format("GET", path, headers)
end

function done(summary)
  local e = summary.errors
  local failed = e.connect + e.read + e.write + e.status + e.timeout
  io.write(string.format("\n%f %d\n", summary.requests / summary.duration * 1e6, failed))
end
