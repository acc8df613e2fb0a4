-- Coroutines, which yield with longjmp and have stacks that move as they grow.

local function permutations(items)
  local function permute(n)
    if n <= 1 then return coroutine.yield(items) end
    for i = 1, n do
      items[n], items[i] = items[i], items[n]
      permute(n - 1)
      items[n], items[i] = items[i], items[n]
    end
  end
  return coroutine.wrap(function() permute(#items) end)
end
local count = 0
for items in permutations({ 1, 2, 3, 4, 5, 6, 7, 8 }) do
  count = count + 1
  if count % 5000 == 0 then print(table.concat(items)) end
end
assert(count == 40320)

local function sieve(numbers, prime)
  return coroutine.wrap(function()
    for n in numbers do
      if n % prime ~= 0 then coroutine.yield(n) end
    end
  end)
end
local numbers = coroutine.wrap(function()
  for n = 2, math.maxinteger do coroutine.yield(n) end
end)
for _ = 1, 60 do
  local prime = numbers()
  io.write(prime, " ")
  numbers = sieve(numbers, prime)
end
print()

local function descend(depth)
  if depth == 0 then return coroutine.yield(0) end
  return 1 + descend(depth - 1)
end
local deep = coroutine.wrap(descend)
deep(10000)
assert(deep(5) == 10005)

local guarded = coroutine.create(function()
  print(pcall(function() error(coroutine.yield(1), 0) end))
  error("at the end", 0)
end)
print(coroutine.resume(guarded))
print(coroutine.resume(guarded, "passed in"))
print(coroutine.status(guarded), coroutine.resume(guarded))

local closes = 0
for _ = 1, 20000 do
  local co = coroutine.create(function()
    local _ <close> = setmetatable({}, {
      __close = function() closes = closes + 1 end })
    coroutine.yield()
  end)
  assert(coroutine.resume(co) and coroutine.close(co))
end
assert(closes == 20000)
