-- Strings, patterns and files, which lean on the C library.

-- The lengths straddle those of short strings and of the stack buffer.
for _, length in ipairs({ 0, 1, 39, 40, 41, 1023, 1024, 1025, 70000 }) do
  local text = ("abcdefghij"):rep(length // 10 + 1):sub(1, length)
  assert(#text == length and text:reverse():reverse() == text)
  assert(text:upper():lower() == text)
  assert(load("return " .. ("%q"):format(text .. "\0\n"))() == text .. "\0\n")
  print(length, select(2, text:gsub("[aeiou]", "<%0>")), text:find("ja", 1, true))
end

print(("%5d|%-8s|%.3f|%x|%g|%a|%c"):format(42, "left", math.pi, 255, 1e100, 1, 65))
print(("key = value; other = thing"):gsub("(%w+) = (%w+)", "%2: %1"))
print(("f(a(b)c) g"):match("%b()"), ("THE (quick) fox"):find("%f[%a]%l+"))
print(tonumber("0x1p4"), tonumber("  12  "), tonumber("z", 36), tonumber("1e"))
print(os.date("!%Y-%m-%d %H:%M:%S", 86400 * 365))

local packed = string.pack("<i3 z s2 d", -2, "zero", "counted", 0.5)
print(#packed, string.unpack("<i3 z s2 d", packed))
for place, code in utf8.codes(utf8.char(72, 228, 8364, 128512)) do
  print(place, code)
end

local words = {}
for i = 1, 5000 do words[i] = ("%x\0%d"):format(i * 2654435761 % 65521, i) end
table.sort(words)
for i = 2, #words do assert(words[i - 1] < words[i]) end
print(#table.concat(words, ", "))

local file = assert(io.tmpfile())
file:setvbuf("full", 100)
for i = 1, 2000 do file:write(i, " ", ("x"):rep(i), "\n") end
file:seek("set")
assert(file:read("n") == 1 and file:read(2) == " x" and file:read("l") == "")
local bytes = 0
for line in file:lines("L") do bytes = bytes + #line end
print(bytes, file:seek("end"), file:close())

local copy = load(string.dump(function(a) return a .. "!" end), "copy", "b")
assert(copy("dumped") == "dumped!")
