-- A checkout by Git on Windows, in which a link is a text file.
local t = require("support")

local plugin =
  vim.fn.fnamemodify(vim.api.nvim_get_runtime_file("plugin/kuroda.lua", false)[1], ":h:h")

t.case("the parser finds its queries without the link, and can be rebuilt", function()
  local root = vim.fn.fnamemodify(plugin, ":h:h")
  assert(vim.uv.fs_symlink(vim.fs.abspath("grammar-syntax"), root .. "/grammar-syntax"))
  assert(vim.uv.fs_unlink(plugin .. "/queries/kuroda"))
  vim.fn.writefile({ "../../../grammar-syntax/queries" }, plugin .. "/queries/kuroda")
  t.edit(t.ANBN)
  vim.cmd("Kuroda build-parser")
  t.shows(t.health, "OK The parser and its queries load")
  t.equal(vim.b.ts_highlight, true)
  vim.cmd("Kuroda build-parser")
  t.is_told("The parser is rebuilt.")
  t.equal(vim.fn.readdir(plugin .. "/parser"), { "kuroda.so" })
end)

t.run()
