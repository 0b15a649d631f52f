-- Opens a grammar of another format as a new, unsaved .kgr buffer.
local naming = require("kuroda.naming")
local notify = require("kuroda.notify")
local server = require("kuroda.server")

local M = {}

--- Not expand(), which would run backticks in a shell.
---@param typed string as it is, or with `~` and the backslashes of completion
---@return string
local function path_of(typed)
  local path = vim.uv.fs_stat(typed) and typed or typed:gsub("\\([%s\\])", "%1")
  return vim.fs.abspath(path)
end

---@param path string
---@param result vim.SystemCompleted
local function open(path, result)
  local notes = vim.trim(result.stderr)
  if result.code ~= 0 or result.signal ~= 0 then
    return notify.problem("nothing was imported. " .. notes)
  end
  local buffer = vim.api.nvim_create_buf(true, false)
  naming.name(buffer, vim.fn.fnamemodify(path, ":r"))
  local lines = vim.split(result.stdout, "\n", { trimempty = true })
  vim.api.nvim_buf_set_lines(buffer, 0, -1, true, lines)
  -- Where no split can be opened, the buffer is still in the list.
  pcall(vim.api.nvim_open_win, buffer, true, { split = "above" })
  vim.bo[buffer].filetype = "kuroda"
  local name = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buffer), ":t")
  notify.info(vim.trim(("Imported as %s, not yet saved.\n%s"):format(name, notes)))
end

---@param typed? string the file; by default that of the current buffer
function M.run(typed)
  local path = (typed and typed ~= "%") and path_of(typed) or vim.api.nvim_buf_get_name(0)
  if path == "" then
    return notify.problem("name the JFLAP or YAML file to import.")
  elseif vim.fn.bufloaded(path) == 1 and vim.bo[vim.fn.bufadd(path)].modified then
    return notify.problem(("save %s first; it is imported from disk."):format(path))
  end
  local missing = server.missing()
  if missing then
    return notify.problem(missing)
  end
  local command = { server.program() or "kuroda", "import", path }
  local on_exit = vim.schedule_wrap(function(result)
    open(path, result)
  end)
  local started, failure = pcall(vim.system, command, { text = true }, on_exit)
  if not started then
    notify.problem("nothing was imported. " .. failure)
  end
end

---@param typed string
---@return string[]
function M.complete(typed)
  return vim.tbl_map(function(path)
    return vim.fn.escape(path, " ")
  end, vim.fn.getcompletion(typed, "file"))
end

return M
