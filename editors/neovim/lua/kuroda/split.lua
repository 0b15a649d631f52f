-- The split that shows a run, a list of words or another view. Each tab page has at most one.
local notify = require("kuroda.notify")

local M = {}

local namespace = vim.api.nvim_create_namespace("kuroda.split")

--- From this many columns on, the split goes beside the grammar, since charts are tall.
local WIDE_SCREEN = 150

local HIGHLIGHTS = {
  KurodaRewritten = { bold = true, underline = true },
  KurodaProduced = { link = "Special" },
  KurodaUsed = { link = "Special" },
  KurodaReduced = { link = "DiagnosticWarn" },
  KurodaSource = { link = "Search" },
  KurodaPartner = { link = "Visual" },
}

--- For each key its description, its action, and the action's arguments.
---@alias kuroda.Keys table<string, any[]>

---@class kuroda.Content
---@field name string
---@field lines kuroda.Line[]
---@field hint string
---@field keys kuroda.Keys

---@class kuroda.Origin
---@field buffer integer the grammar
---@field lines string[] its text when the run began
---@field encoding string of the positions from the server

---@param origin kuroda.Origin
---@return boolean
local function is_current(origin)
  return vim.api.nvim_buf_is_loaded(origin.buffer)
    and vim.deep_equal(vim.api.nvim_buf_get_lines(origin.buffer, 0, -1, true), origin.lines)
end

---@param origin kuroda.Origin
---@param rule? lsp.Range
function M.go_to_rule(origin, rule)
  if not rule then
    return notify.info("There is no rule here.")
  elseif not is_current(origin) then
    return notify.problem("the grammar has changed, so the rule may have moved. Run it again.")
  end
  if vim.fn.win_gotoid(vim.fn.bufwinid(origin.buffer)) == 0 then
    vim.api.nvim_open_win(origin.buffer, true, { split = "above" })
  end
  local line = vim.fn.getline(rule.start.line + 1)
  local column = vim.str_byteindex(line, origin.encoding, rule.start.character, false)
  vim.cmd("normal! m'")
  vim.api.nvim_win_set_cursor(0, { rule.start.line + 1, column })
end

---@param lines kuroda.Line[]
---@return integer buffer
local function buffer_of(lines)
  local buffer = vim.api.nvim_create_buf(false, true)
  local texts, marks = {}, {}
  for row, line in ipairs(lines) do
    local text = ""
    for _, chunk in ipairs(line.chunks) do
      if chunk[2] then
        table.insert(marks, { row - 1, #text, #text + #chunk[1], chunk[2] })
      end
      text = text .. chunk[1]:gsub("\n", " ")
    end
    texts[row] = text
  end
  vim.api.nvim_buf_set_lines(buffer, 0, -1, true, texts)
  for _, mark in ipairs(marks) do
    local row, first, last, group = unpack(mark)
    vim.api.nvim_buf_set_extmark(
      buffer,
      namespace,
      row,
      first,
      { end_col = last, hl_group = group }
    )
  end
  vim.bo[buffer].modifiable = false
  vim.bo[buffer].modeline = false
  vim.bo[buffer].bufhidden = "wipe"
  return buffer
end

--- A verdict from before an edit must not pass for a current one.
---@param buffer integer
---@param origin kuroda.Origin
local function mark_when_outdated(buffer, origin)
  local mark = vim.schedule_wrap(function()
    if vim.api.nvim_buf_is_valid(buffer) then
      local warning = { { "before the last edit", "DiagnosticWarn" } }
      vim.api.nvim_buf_set_extmark(buffer, namespace, 0, 0, { virt_text = warning })
    end
  end)
  if not is_current(origin) then
    return mark()
  end
  vim.api.nvim_buf_attach(origin.buffer, false, {
    on_lines = function()
      mark()
      return true
    end,
  })
end

--- Shows a buffer in the split, without going there.
---@param buffer integer
---@return integer window
local function split_with(buffer)
  for _, window in ipairs(vim.api.nvim_tabpage_list_wins(0)) do
    if vim.bo[vim.api.nvim_win_get_buf(window)].filetype == "kuroda-run" then
      vim.api.nvim_win_set_buf(window, buffer)
      return window
    end
  end
  local side = vim.o.columns >= WIDE_SCREEN and "right" or "below"
  return vim.api.nvim_open_win(buffer, false, { split = side, win = -1 })
end

--- The command line, two status lines, and two lines of the grammar.
local ROWS_LEFT_FREE = 5

--- Half of the screen, or more for the sake of a picture.
---@param lines kuroda.Line[]
---@return integer
local function height_for(lines)
  local wanted = vim.o.lines / 2
  for row, line in ipairs(lines) do
    if line.ends_picture then
      wanted = math.max(wanted, math.min(row + 1, vim.o.lines - ROWS_LEFT_FREE))
    end
  end
  return math.min(#lines + 1, math.floor(wanted))
end

--- Shows a line of text above the current window.
---@param text string
function M.hint(text)
  vim.wo[0][0].winbar = "%#Comment#" .. text:gsub("%%", "%%%%") .. "%<"
end

---@param content kuroda.Content
---@param origin kuroda.Origin
---@param takes_focus? boolean
---@return integer? buffer
function M.show(content, origin, takes_focus)
  for group, look in pairs(HIGHLIGHTS) do
    vim.api.nvim_set_hl(0, group, vim.tbl_extend("error", look, { default = true }))
  end

  local lines = content.lines
  local buffer = buffer_of(lines)
  local is_shown, window = pcall(split_with, buffer)
  if not is_shown then
    vim.api.nvim_buf_delete(buffer, {})
    return notify.problem("a split cannot be opened here.")
  end
  vim.api.nvim_buf_set_name(buffer, ("kuroda://%d/%s"):format(buffer, content.name))
  vim.api.nvim_win_call(window, function()
    vim.cmd("setlocal nowrap nonumber norelativenumber nospell nolist signcolumn=no cursorline")
    M.hint(content.hint)
    if vim.fn.winnr("k") ~= vim.fn.winnr() then
      vim.api.nvim_win_set_height(0, height_for(lines))
    end
    for row, line in ipairs(lines) do
      if line.takes_cursor then
        vim.cmd(("normal! %dG%s"):format(row, line.takes_cursor))
      end
    end
  end)
  if takes_focus then
    vim.api.nvim_set_current_win(window)
  end
  mark_when_outdated(buffer, origin)

  local keys = vim.tbl_extend("error", content.keys, { q = { "Close", vim.cmd.quit } })
  for key, entry in pairs(keys) do
    vim.keymap.set("n", key, function()
      entry[2](unpack(entry, 3))
    end, { buffer = buffer, desc = entry[1], nowait = true })
  end
  -- Last, so that a user's FileType autocommand can override all of the above.
  vim.api.nvim_win_call(window, function()
    vim.bo.filetype = "kuroda-run"
  end)
  return buffer
end

return M
