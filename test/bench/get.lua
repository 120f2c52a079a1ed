-- Arguments: a path with %d for the account, how many accounts, a bearer secret, and text that each reply must hold.
require "report"
local template, accounts, expected
local turn = 0

function init(args)
  template = wrk.format("GET", args[1], { Authorization = "Bearer " .. args[3], Host = "127.0.0.1" })
  accounts, expected = tonumber(args[2]), args[4]
end

function request()
  -- A prime stride visits every account once before any twice, in no order that helps a cache.
  turn = (turn + 7919) % accounts
  return string.format(template, turn + 1)
end

function response(status, _, body)
  if status ~= 200 or not string.find(body, expected, 1, true) then wrong = wrong + 1 end
end
