-- Shared by the wrk scripts: each counts its wrong replies in `wrong`, and this prints the totals as JSON.
local threads = {}
wrong = 0

function setup(thread)
  table.insert(threads, thread)
end

function done(summary)
  local errors = summary.errors
  local failures = errors.connect + errors.read + errors.write + errors.timeout
  for _, thread in ipairs(threads) do failures = failures + thread:get("wrong") end
  print(string.format('{"replies":%d,"wrong":%d,"microseconds":%d}', summary.requests, failures, summary.duration))
end
