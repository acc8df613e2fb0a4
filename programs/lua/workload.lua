-- A mix of calls, arithmetic, tables, allocation, strings and coroutines,
-- with few enough live objects for each to have an ID.

local seed = 1
local function random(limit)
  seed = (seed * 1103515245 + 12345) % 2147483648
  return (seed >> 8) % limit + 1
end

local function fibonacci(n)
  return n < 2 and n or fibonacci(n - 1) + fibonacci(n - 2)
end

local function matrices(size, rounds)
  local function matrix(cell)
    local rows = {}
    for i = 1, size do
      local row = {}
      for j = 1, size do row[j] = cell(i, j) end
      rows[i] = row
    end
    return rows
  end
  local a = matrix(function() return random(100) / (50 * size) end)
  local power = a
  for _ = 1, rounds do
    power = matrix(function(i, j)
      local sum, row = 0.0, power[i]
      for k = 1, size do sum = sum + row[k] * a[k][j] end
      return sum
    end)
  end
  return ("%.6e"):format(power[size][size])
end

local function trees(depth, rounds)
  local function grow(level)
    if level == 0 then return {} end
    return { left = grow(level - 1), right = grow(level - 1) }
  end
  local function count(node)
    return node.left and 1 + count(node.left) + count(node.right) or 1
  end
  local total = 0
  for _ = 1, rounds do total = total + count(grow(depth)) end
  return total
end

local function words(length, rounds)
  local total = 0
  for _ = 1, rounds do
    local list, seen = {}, {}
    for i = 1, length do list[i] = ("w%x"):format(random(2000)) end
    local text = table.concat(list, " "):gsub("%d", "%0%0"):upper()
    for word in text:gmatch("%w+") do seen[word] = (seen[word] or 0) + 1 end
    for _, times in pairs(seen) do total = total + times * times end
  end
  return total
end

local function sorting(length, rounds)
  local total = 0
  for _ = 1, rounds do
    local list = {}
    for i = 1, length do list[i] = random(1000000) end
    table.sort(list, function(a, b) return a > b end)
    total = total + list[length // 2]
  end
  return total
end

local function generators(count)
  local total = 0
  for value in coroutine.wrap(function()
    for i = 1, count do coroutine.yield(i) end
  end) do
    total = total + value
  end
  return total
end

print("calls", fibonacci(33))
print("matrices", matrices(100, 15))
print("trees", trees(9, 1200))
print("words", words(5000, 100))
print("sorting", sorting(10000, 20))
print("generators", generators(100000))
