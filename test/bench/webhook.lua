-- Argument: a file whose first line is an event with %s for its id, subscription and customer. Each further line
-- holds those three and the event's signature.
require "report"
local template
local lines

function init(args)
  lines = io.lines(args[1])
  template = lines()
end

function request()
  local id, subscription, customer, signature = string.match(assert(lines(), "out of events"), "(%S+) (%S+) (%S+) (%S+)")
  local headers = { ["Content-Type"] = "application/json", ["Stripe-Signature"] = signature }
  return wrk.format("POST", "/webhooks/stripe", headers, string.format(template, id, subscription, customer))
end

function response(status, _, body)
  if status ~= 200 or body ~= '{"received":true}' then wrong = wrong + 1 end
end
