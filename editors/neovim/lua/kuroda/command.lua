-- :Kuroda and its subcommands.
local compare = require("kuroda.compare")
local engine = require("kuroda.engine")
local hand = require("kuroda.hand")
local import = require("kuroda.import")
local notify = require("kuroda.notify")
local parser = require("kuroda.parser")
local paths = require("kuroda.paths")
local run_view = require("kuroda.run")
local server = require("kuroda.server")
local words = require("kuroda.words")

local M = {}

---@param command string
---@param arguments table
local function execute(command, arguments)
  server.execute(vim.api.nvim_get_current_buf(), command, arguments)
end

---@return integer line counted from 0
local function cursor_line()
  return vim.fn.line(".") - 1
end

---@param word? string
local function try(word)
  local buffer = vim.api.nvim_get_current_buf()
  ---@param chosen? string nil if the user backed out
  local function run(chosen)
    if chosen then
      server.execute(buffer, "kuroda.runString", { word = chosen })
    end
  end
  if word then
    run(word)
  elseif server.client_of(buffer) then
    vim.ui.input({ prompt = "String to try: " }, run)
  end
end

--- Applies the preferred quick fix at the cursor, and asks only if there are several.
local function fix()
  if server.client_of(vim.api.nvim_get_current_buf()) then
    vim.lsp.buf.code_action({
      apply = true,
      filter = function(action)
        return action.isPreferred == true
      end,
    })
  end
end

---@param view "derivation"|"chart"
---@return fun(word?: string) show without a word, it takes the test under the cursor
local function shower(view)
  return function(word)
    local subject = word and { word = word } or { line = cursor_line() }
    run_view.show(view, vim.api.nvim_get_current_buf(), subject)
  end
end

---@param typed string
---@param choices string[]
---@return string[]
local function starting_with(typed, choices)
  return vim.tbl_filter(function(choice)
    return vim.startswith(choice, typed)
  end, choices)
end

---@class kuroda.Subcommand
---@field run fun(argument?: string)
---@field takes_argument? boolean
---@field complete? fun(typed: string): string[]

---@type table<string, kuroda.Subcommand>
local subcommands = {
  test = {
    run = function()
      execute("kuroda.runTest", { line = cursor_line() })
    end,
  },
  all = {
    run = function()
      execute("kuroda.runAllTests", {})
    end,
  },
  try = { run = try, takes_argument = true },
  derivation = { run = shower("derivation"), takes_argument = true },
  chart = { run = shower("chart"), takes_argument = true },
  derive = {
    run = function(word)
      hand.start(vim.api.nvim_get_current_buf(), word, cursor_line())
    end,
    takes_argument = true,
  },
  compare = { run = compare.run, takes_argument = true, complete = paths.complete },
  words = {
    run = function()
      words.show(vim.api.nvim_get_current_buf())
    end,
  },
  engine = {
    run = function(name)
      engine.force(name or engine.current())
    end,
    takes_argument = true,
    complete = function(typed)
      return starting_with(typed, engine.NAMES)
    end,
  },
  fix = { run = fix },
  import = { run = import.run, takes_argument = true, complete = paths.complete },
  cancel = { run = server.cancel },
  restart = { run = server.restart },
  ["build-parser"] = { run = parser.build },
}

local names = vim.tbl_keys(subcommands)
table.sort(names)

--- The argument is the rest of the line as typed, since a word may hold spaces and backslashes.
---@param line string what follows `:Kuroda`
function M.run(line)
  local name, argument = vim.trim(line):match("^(%S*)%s*(.*)$")
  local subcommand = subcommands[name]
  if not subcommand then
    notify.problem("choose a subcommand: " .. table.concat(names, ", ") .. ".")
  elseif argument ~= "" and not subcommand.takes_argument then
    notify.problem(("`%s` takes no argument."):format(name))
  else
    subcommand.run(argument ~= "" and argument or nil)
  end
end

---@param line string the command line up to the cursor
---@return string[]
function M.complete(line)
  local typed = line:match("K%a*%s+(.*)$") or ""
  local name, argument = typed:match("^(%S+)%s+(.*)$")
  if not name then
    return starting_with(typed, names)
  end
  local complete = vim.tbl_get(subcommands, name, "complete")
  return complete and complete(argument) or {}
end

return M
