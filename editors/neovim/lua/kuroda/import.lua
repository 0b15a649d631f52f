-- Opens grammars of other formats as new, unsaved .kgr buffers.
local attention = require("kuroda.attention")
local naming = require("kuroda.naming")
local notify = require("kuroda.notify")
local paths = require("kuroda.paths")
local server = require("kuroda.server")

local M = {}

---@class kuroda.Import
---@field buffer? integer nil if it failed
---@field notes string the importer's warnings, or the cause of the failure

---@param path string
---@param text string
---@return integer buffer
local function buffer_of(path, text)
  local buffer = vim.api.nvim_create_buf(true, false)
  naming.name(buffer, vim.fn.fnamemodify(path, ":r"))
  vim.api.nvim_buf_set_lines(buffer, 0, -1, true, vim.split(text, "\n", { trimempty = true }))
  vim.bo[buffer].filetype = "kuroda"
  return buffer
end

---@param path string
---@param on_done fun(import: kuroda.Import)
local function import_one(path, on_done)
  if vim.fn.bufloaded(path) == 1 and vim.bo[vim.fn.bufadd(path)].modified then
    return on_done({ notes = ("save %s first; it is imported from disk."):format(path) })
  end
  local on_exit = vim.schedule_wrap(function(result)
    local is_done = result.code == 0 and result.signal == 0
    local buffer = is_done and buffer_of(path, result.stdout) or nil
    on_done({ buffer = buffer, notes = vim.trim(result.stderr) })
  end)
  local command = { server.program() or "kuroda", "import", path }
  local started, failure = pcall(vim.system, command, { text = true }, on_exit)
  if not started then
    on_done({ notes = tostring(failure) })
  end
end

---@param imports kuroda.Import[]
---@param takes_focus boolean
local function show(imports, takes_focus)
  local first, names, notes = nil, {}, {}
  for _, import in ipairs(imports) do
    if import.buffer and vim.api.nvim_buf_is_valid(import.buffer) then
      first = first or import.buffer
      table.insert(names, vim.fs.basename(vim.api.nvim_buf_get_name(import.buffer)))
    end
    if import.notes ~= "" then
      table.insert(notes, import.notes)
    end
  end
  if not first then
    return notify.problem("nothing was imported. " .. table.concat(notes, "\n"))
  end
  -- Where no split can be opened, the buffer is still in the list.
  pcall(vim.api.nvim_open_win, first, takes_focus, { split = "above" })
  local summary = #imports == 1 and "Imported as %s, not yet saved."
    or ("Imported %d of %d files, as %%s. :wall saves them."):format(#names, #imports)
  table.insert(notes, 1, summary:format(table.concat(names, ", ")))
  notify.info(table.concat(notes, "\n"))
end

---@param typed? string the files; by default that of the current buffer
function M.run(typed)
  local sources = paths.named(typed or "%")
  local missing = server.missing()
  if #sources == 0 then
    return notify.problem("name the JFLAP, YAML or text files to import.")
  elseif missing then
    return notify.problem(missing)
  end
  local is_waiting, imports = attention.watch(), {}
  local function import_next()
    if #imports == #sources then
      return show(imports, is_waiting())
    end
    import_one(sources[#imports + 1], function(import)
      table.insert(imports, import)
      import_next()
    end)
  end
  import_next()
end

return M
