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
  t.visit("S -> a S b")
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
  t.visit("S -> a S b")
  vim.cmd("silent write")
  t.equal(vim.fn.readfile((path:gsub("jff$", "kgr"))), { "kept" })
  t.equal(table.concat(vim.fn.readfile((path:gsub("%.jff$", "-2.kgr"))), "\n"), t.text())
end)

t.case("a path that was completed is found", function()
  local folder = vim.fs.dirname(written("my task.jff", JFLAP))
  t.type((":Kuroda import %s/my<Tab><CR>"):format(vim.fn.escape(folder, " ")))
  t.is_told("Imported as my task.kgr")
end)

t.case("several files keep their names, and one that fails costs no other", function()
  local folder = vim.fs.dirname(written("a b.jff", JFLAP))
  for name, lines in pairs({
    ["a b.xml"] = JFLAP,
    ["c.jff"] = JFLAP,
    ["c.kgr"] = { "kept" },
    [".hidden.jff"] = JFLAP,
    ["dfa.jff"] = { "<structure><type>fa</type></structure>" },
  }) do
    vim.fn.writefile(lines, vim.fs.joinpath(folder, name))
  end
  vim.fn.chdir(folder)
  vim.cmd([[Kuroda import *.jff a\ b.xml c.jff]])
  t.is_told("Imported 3 of 4 files, as a b.kgr, c-2.kgr, a b-2.kgr. :wall saves them.")
  t.equal(vim.fn.glob("*.kgr"), "c.kgr")
  vim.cmd("silent wall")
  t.equal(vim.fn.readfile("c.kgr"), { "kept" })
  for _, name in ipairs({ "a b.kgr", "a b-2.kgr", "c-2.kgr" }) do
    assert(
      vim.list_contains(vim.fn.readfile(name), "S -> a S b | 'λ' | ε"),
      vim.inspect(vim.fn.readfile(name))
    )
  end
end)

t.case("a text file is imported", function()
  vim.cmd("Kuroda import " .. written("slide.tex", { [[$S \to a S b \mid \varepsilon$]] }))
  t.is_told("Imported as slide.kgr")
  t.visit("S -> a S b | ε")
end)

t.case("an import leaves the focus to a user who has typed on", function()
  local path = written("task.jff", JFLAP)
  vim.cmd("Kuroda import " .. path)
  vim.api.nvim_set_current_line("a note")
  t.is_told("Imported as task.kgr")
  t.equal({ t.text(), vim.fn.winnr("$") }, { "a note", 2 })
end)

t.case("what cannot be imported is answered with the cause", function()
  vim.cmd("Kuroda import")
  t.is_told("name the JFLAP, YAML or text files")
  vim.cmd("Kuroda import " .. written("dfa.jff", { "<structure><type>fa</type></structure>" }))
  t.is_told("finite automaton")
  vim.cmd.edit(vim.fn.fnameescape(written("edited.jff", JFLAP)))
  t.type("dd:Kuroda import<CR>")
  t.is_told("edited.jff first")
end)

t.run()
