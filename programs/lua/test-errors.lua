-- Errors, which Lua raises with longjmp through C frames.

-- Far more of them than there are IDs, so that a leak on this path shows.
local caught = 0
for i = 1, 200000 do
  local ok, value = pcall(string.format, "%s %d", "text", i % 2 == 0 and i or {})
  if not ok then caught = caught + 1 end
  assert(type(value) == "string")
end
assert(caught == 100000)

local function nest(depth)
  if depth == 0 then error({ code = 42 }) end
  return (string.gsub("x", "x", function() return nest(depth - 1) end))
end
for depth = 0, 90, 10 do
  local ok, value = pcall(nest, depth)
  assert(not ok)
  print(depth, type(value) == "table" and value.code or value)
end

print(xpcall(function() local t; return t.field end, debug.traceback))
print(pcall(table.sort, { 3, 1, 2 }, function() error("in a comparison") end))
print(pcall(string.rep, "x", math.maxinteger))
print(pcall(error, setmetatable({}, { __tostring = error })) == false)

local function endless() return 1 + endless() end
print(pcall(endless))
print(xpcall(error, function() error("in the handler") end))

for _, text in ipairs({ "x =", "for i = 1 do end", "'open", "goto nowhere",
                        "return " .. ("("):rep(300) .. "1" }) do
  local chunk, message = load(text, "=chunk")
  assert(not chunk)
  print(message)
end

local closed = {}
print(pcall(function()
  local _ <close> = setmetatable({}, {
    __close = function(_, why) closed[#closed + 1] = why end })
  error("while open", 0)
end))
assert(closed[1] == "while open")
