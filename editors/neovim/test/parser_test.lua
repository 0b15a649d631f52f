-- Building the tree-sitter parser. The plugin under test is a copy, with nothing beside it.
local t = require("support")

local plugin = vim.api.nvim_get_runtime_file("plugin/kuroda.lua", false)[1]
local root = vim.fn.fnamemodify(plugin, ":h:h:h:h")

t.case("without the parser's source, the build says what is missing", function()
  t.shows(t.health, "Not built")
  vim.cmd("Kuroda build-parser")
  t.is_told("parser.c is missing")
end)

t.case("once built, the parser highlights the open buffers", function()
  assert(vim.uv.fs_symlink(vim.fs.abspath("grammar-syntax"), root .. "/grammar-syntax"))
  t.edit({ "S -> a // note" })
  vim.cmd("Kuroda build-parser")
  t.is_told("The parser is built.")
  vim.treesitter.get_parser():parse()
  local function capture(column)
    local captures = vim.treesitter.get_captures_at_pos(0, 0, column)
    return captures[#captures].capture
  end
  t.equal(vim.tbl_map(capture, { 0, 2, 5, 9 }), { "type", "operator", "string", "comment" })
  t.shows(t.health, "OK The parser and its queries load")
end)

t.case("a file opened later is highlighted by the parser", function()
  t.edit(t.ANBN)
  t.equal(vim.b.ts_highlight, true)
end)

t.run()
