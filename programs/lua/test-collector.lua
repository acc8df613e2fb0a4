-- The garbage collector, in both of its modes.

local function tree(depth)
  if depth == 0 then return {} end
  return { tree(depth - 1), tree(depth - 1) }
end

local function size(node)
  return node[1] and 1 + size(node[1]) + size(node[2]) or 1
end

for _, mode in ipairs({ "incremental", "generational" }) do
  collectgarbage(mode)

  local kept, total = tree(10), 0
  for _ = 1, 300 do total = total + size(tree(8)) end
  assert(size(kept) == 2047)
  print(mode, total)

  local finalized, revived = 0, nil
  for i = 1, 5000 do
    setmetatable({ i }, { __gc = function(object)
      finalized = finalized + 1
      if object[1] == 77 then revived = object end
    end })
  end
  collectgarbage()
  collectgarbage()
  assert(finalized == 5000 and revived[1] == 77)

  local weak, keys = setmetatable({}, { __mode = "k" }), {}
  for i = 1, 2000 do
    local key = {}
    weak[key] = { key }
    if i % 10 == 0 then keys[#keys + 1] = key end
  end
  collectgarbage()
  local left = 0
  for _ in pairs(weak) do left = left + 1 end
  assert(left == #keys)
  print(mode, left)

  local growing = {}
  for i = 1, 100000 do growing[i] = i end
  for i = 1, 100000 do growing[i] = nil end
  for i = 1, 1000 do growing["key" .. i] = i end
  collectgarbage("step")
  print(mode, growing.key1000)
end
