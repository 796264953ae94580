-- Stores a record, announces it and trims the stream. Returns {id}.
local key, retention, record = KEYS[1], tonumber(ARGV[1]), ARGV[2]
local id = redis.call('XADD', key, '*', 'data', record)
redis.call('PEXPIRE', key, 2 * retention)
redis.call('PUBLISH', key, string.sub(record, 1, -2) .. ',"id":"' .. id .. '"}')

-- The newest expired entry stays: finding it proves to whoever saw it last that nothing after it is gone.
local expired = math.max(0, string.match(id, '^%d+') - retention - 1)
local anchor = redis.call('XREVRANGE', key, string.format('%.0f', expired), '-', 'COUNT', 1)[1]
if anchor then
  redis.call('XTRIM', key, 'MINID', anchor[1])
end
return {id}
