-- Keeps over a million tables alive while others come and go.
local function tree(depth)
  if depth == 0 then return {} end
  return { tree(depth - 1), tree(depth - 1) }
end

local function size(node)
  return node[1] and 1 + size(node[1]) + size(node[2]) or 1
end

local lasting, total = tree(19), 0
for _ = 1, 40 do total = total + size(tree(14)) end
print(size(lasting), total)
