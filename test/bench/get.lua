-- Arguments: a path with %d for the account, how many accounts, a bearer secret, and text that each reply must hold.
-- Without that text, a reply must name an account and give the state that the seed gave it.
require "report"
local template, accounts, expected, turn
local STATES = { [0] = "subscribed", "subscribed", "subscribed", "trial_active" }

function init(args)
  template = wrk.format("GET", args[1], { Authorization = "Bearer " .. args[3], Host = "127.0.0.1" })
  accounts, expected = tonumber(args[2]), args[4]
  math.randomseed(os.time())
  turn = math.random(accounts)
end

function request()
  -- A prime stride visits every account once before any twice, in no order that helps a cache.
  turn = (turn + 7919) % accounts
  return string.format(template, turn + 1)
end

local function isRight(body)
  if expected then return string.find(body, expected, 1, true) end
  local number, state = string.match(body, '^{"accountId":"account%-(%d+)".-"state":"([%l_]+)"')
  return number and state == (STATES[number % 10] or "archived")
end

function response(status, _, body)
  if status ~= 200 or not isRight(body) then wrong = wrong + 1 end
end
