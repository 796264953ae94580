-- Reads a page of the entries after an id, or with an empty id finds the end of the stream.
-- Returns {cursor, now, more, id, record, id, record, ...}, or {} if entries after the id may be missing.
-- `quiet` is a time at which the caller saw that nothing followed the id, or 0.
local key, retention, after, quiet = KEYS[1], tonumber(ARGV[1]), ARGV[2], tonumber(ARGV[3])
local PAGE_ENTRIES, PAGE_BYTES, STEP = 512, 1048576, 16
local POSITION = '-18446744073709551615'

local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)
local last = redis.call('XREVRANGE', key, '+', '-', 'COUNT', 1)[1]

local function millis(id)
  return tonumber(string.match(id, '^%d+'))
end

-- The group "weft" has no consumers. Its id tells since when this key has existed without a break.
local function since()
  if redis.call('EXISTS', key) == 1 then
    for _, group in ipairs(redis.call('XINFO', 'GROUPS', key)) do
      local fields = {}
      for i = 1, #group, 2 do
        fields[group[i]] = group[i + 1]
      end
      if fields['name'] == 'weft' then
        return millis(fields['last-delivered-id'])
      end
    end
  end
end

-- Whether all entries from a millisecond on are still here: the key is older, and none was old enough to be trimmed.
local function keptAfter(moment)
  local born = since()
  return born and born <= moment and moment <= now and (not last or millis(last[1]) - retention <= moment)
end

local function complete()
  if string.sub(after, -#POSITION) == POSITION then
    return keptAfter(math.max(millis(after), quiet))
  end
  local nearest = redis.call('XREVRANGE', key, after, '-', 'COUNT', 1)[1]
  if nearest then
    return nearest[1] == after -- Trimming takes the oldest first, so all later ones are here too.
  end
  -- oRPC's publisher may have trimmed the entry itself.
  return quiet > 0 and last and millis(after) < millis(last[1]) - retention and keptAfter(quiet)
end

if after == '' then
  local position = string.format('%.0f', now - 1) .. POSITION
  if not since() then
    redis.call('XGROUP', 'CREATE', key, 'weft', position, 'MKSTREAM')
  end
  redis.call('PEXPIRE', key, 2 * retention)
  return {last and last[1] or position, now, 0}
end

if not complete() then
  return {}
end
if redis.call('PTTL', key) < 1.5 * retention then
  redis.call('PEXPIRE', key, 2 * retention)
end

local reply, bytes = {after, now, 0}, 0
while last and reply[1] ~= last[1] do
  local entries = redis.call('XRANGE', key, '(' .. reply[1], '+', 'COUNT', STEP)
  for _, entry in ipairs(entries) do
    if #reply - 3 >= 2 * PAGE_ENTRIES or bytes >= PAGE_BYTES then
      reply[3] = 1
      return reply
    end
    reply[1] = entry[1]
    reply[#reply + 1] = entry[1]
    reply[#reply + 1] = entry[2][2]
    bytes = bytes + #entry[2][2]
  end
  if #entries < STEP then
    break
  end
end
return reply
