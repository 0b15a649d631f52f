-- :Kuroda import.
local t = require("support")

local JFLAP = {
  "<structure><type>grammar</type>",
  "<production><left>S</left><right>aSb</right></production>",
  "<production><left>S</left><right>λ</right></production>",
  "<production><left>S</left><right/></production>",
  "</structure>",
}

--- Writes a file into a new folder.
---@param name string
---@param lines string[]
---@return string path
local function written(name, lines)
  local folder = vim.fn.tempname() .. " žluť"
  vim.fn.mkdir(folder)
  vim.fn.writefile(lines, vim.fs.joinpath(folder, name))
  return vim.fs.joinpath(folder, name)
end

t.case("a JFLAP file becomes an unsaved grammar that runs", function()
  local path = written("úkol 1 `a` 100%.jff", JFLAP)
  vim.cmd("Kuroda import " .. path)
  t.is_told("Imported as úkol 1 `a` 100%.kgr, not yet saved.\nwarning: ")
  t.shows(t.text, "S -> a S b")
  t.await_server()
  vim.cmd("Kuroda try aabb")
  t.is_told("aabb is accepted")
  t.equal(vim.fn.readdir(vim.fs.dirname(path)), { vim.fs.basename(path) })
end)

t.case("the current file is imported, beside a grammar of its name", function()
  local path = written("task.jff", JFLAP)
  vim.fn.writefile({ "kept" }, (path:gsub("jff$", "kgr")))
  vim.cmd.edit(vim.fn.fnameescape(path))
  vim.cmd("Kuroda import")
  t.is_told("Imported as task-2.kgr")
  vim.cmd("silent write")
  t.equal(vim.fn.readfile((path:gsub("jff$", "kgr"))), { "kept" })
  t.equal(table.concat(vim.fn.readfile((path:gsub("%.jff$", "-2.kgr"))), "\n"), t.text())
end)

t.case("a path that was completed is found", function()
  local folder = vim.fs.dirname(written("my task.jff", JFLAP))
  t.type((":Kuroda import %s/my<Tab><CR>"):format(vim.fn.escape(folder, " ")))
  t.is_told("Imported as my task.kgr")
end)

t.case("what cannot be imported is answered with the cause", function()
  vim.cmd("Kuroda import")
  t.is_told("name the JFLAP or YAML file")
  vim.cmd("Kuroda import " .. written("dfa.jff", { "<structure><type>fa</type></structure>" }))
  t.is_told("finite automaton")
  vim.cmd.edit(vim.fn.fnameescape(written("edited.jff", JFLAP)))
  t.type("dd:Kuroda import<CR>")
  t.is_told("edited.jff first")
end)

t.run()
