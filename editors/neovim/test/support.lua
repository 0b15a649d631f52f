-- What the tests share: cases, waiting, and reading what the user would see.
local M = {}

local PATIENCE_MILLISECONDS = 20000

--- What vim.notify() has shown during the current case.
---@type string[]
local messages = {}

---@type { name: string, body: fun() }[]
local cases = {}

M.ANBN = {
  "%form chomsky",
  "S -> A T | A B",
  "T -> S B",
  "A -> a",
  "B -> b",
  "// accept: aabb",
  "// reject: aab",
}

---@param name string
---@param body fun()
function M.case(name, body)
  table.insert(cases, { name = name, body = body })
end

--- Runs the cases in order, in this Neovim, and exits.
function M.run()
  vim.notify = function(message) -- luacheck: ignore 122
    table.insert(messages, message)
  end
  local failures = 0
  for _, case in ipairs(cases) do
    messages, vim.v.errmsg = {}, ""
    vim.ui.select = function(items, _, choose) -- luacheck: ignore 122
      choose(items[1])
    end
    local passed, failure = pcall(function()
      case.body()
      -- Errors in callbacks do not reach the case.
      -- Neovim 0.11.3 may still ask for the colours of the last case's buffer.
      local is_late = vim.v.errmsg:find("Invalid buffer id.*semantic_tokens%.lua")
      M.equal(is_late and "" or vim.v.errmsg, "")
    end)
    io.stdout:write(passed and "ok      " or "FAILED  ", case.name, "\n")
    if not passed then
      failures = failures + 1
      io.stdout:write("        ", failure, "\n        messages: ", vim.inspect(messages), "\n")
    end
    vim.cmd("silent! %bwipeout!")
  end
  io.stdout:write(#cases, " cases ran\n")
  vim.cmd.cquit({ count = (failures > 0 or #cases == 0) and 1 or 0, bang = true })
end

---@param actual any
---@param expected any
function M.equal(actual, expected)
  if not vim.deep_equal(actual, expected) then
    error(("expected %s, got %s"):format(vim.inspect(expected), vim.inspect(actual)), 2)
  end
end

--- Waits until `read` gives the value.
---@param read fun(): any
---@param expected any
function M.becomes(read, expected)
  vim.wait(PATIENCE_MILLISECONDS, function()
    return vim.deep_equal(read(), expected)
  end, 10)
  M.equal(read(), expected)
end

--- Waits until the text that `read` gives holds the part.
---@param read fun(): string
---@param part string
function M.shows(read, part)
  local function holds_part()
    return read():find(part, 1, true) ~= nil
  end
  if not vim.wait(PATIENCE_MILLISECONDS, holds_part, 10) then
    error(("expected %q in %q"):format(part, read()), 2)
  end
end

---@param part string
function M.is_told(part)
  M.shows(function()
    return table.concat(messages, "\n")
  end, part)
  messages = {}
end

---@return vim.lsp.Client?
function M.client()
  return vim.lsp.get_clients({ name = "kuroda", bufnr = 0 })[1]
end

function M.await_server()
  M.becomes(function()
    return M.client() ~= nil
  end, true)
end

--- Writes a new .kgr file and edits it.
---@param lines string[]|string its lines, or its bytes
function M.edit(lines)
  local path = vim.fn.tempname() .. " 100% é.kgr"
  local file = assert(io.open(path, "wb"))
  file:write(type(lines) == "table" and table.concat(lines, "\n") .. "\n" or lines)
  file:close()
  vim.cmd.edit(vim.fn.fnameescape(path))
end

--- As `edit`, and waits for the server.
---@param lines string[]|string
function M.open(lines)
  M.edit(lines)
  M.await_server()
end

---@param keys string
function M.type(keys)
  vim.api.nvim_feedkeys(vim.keycode(keys), "mtx", false)
end

--- Waits for a window whose text holds the part, and goes there. On a busy machine a result can
--- be too late to take the focus.
---@param part string
function M.visit(part)
  M.shows(function()
    for _, window in ipairs(vim.api.nvim_tabpage_list_wins(0)) do
      if M.text(vim.api.nvim_win_get_buf(window)):find(part, 1, true) then
        vim.api.nvim_set_current_win(window)
      end
    end
    return M.text()
  end, part)
end

--- Keeps the server from answering while `meanwhile` runs.
---@param meanwhile fun()
function M.with_server_paused(meanwhile)
  local server = vim.api.nvim_get_proc_children(vim.fn.getpid())[1]
  vim.uv.kill(server, "sigstop")
  local passed, failure = pcall(meanwhile)
  vim.uv.kill(server, "sigcont")
  assert(passed, failure)
end

---@param buffer? integer
---@return string
function M.text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, true), "\n")
end

---@param line integer counted from 1
---@return fun(): string reader of the virtual text that is drawn beside or above the line
function M.lens_on(line)
  return function()
    -- Neovim 0.12 places its own lenses only while it draws.
    vim.cmd.redraw()
    local first, last, text = { line - 1, 0 }, { line - 1, -1 }, ""
    for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(0, -1, first, last, { details = true })) do
      local chunks = mark[4].virt_text or vim.tbl_get(mark[4], "virt_lines", 1) or {}
      for _, chunk in ipairs(chunks) do
        text = text .. chunk[1]
      end
    end
    return text
  end
end

--- The pieces of lines that have a highlight group, in order.
---@param group string
---@return string[]
function M.marked(group)
  local pieces = {}
  for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(0, -1, 0, -1, { details = true })) do
    local _, row, column, details = unpack(mark)
    if details.hl_group == group then
      table.insert(pieces, vim.fn.getline(row + 1):sub(column + 1, details.end_col))
    end
  end
  return pieces
end

---@return string[]
function M.underlined()
  return M.marked("DiagnosticUnderlineError")
end

--- Runs :checkhealth kuroda.
---@return string
function M.health()
  vim.cmd("silent checkhealth kuroda")
  local report = M.text()
  vim.cmd.bwipeout()
  return report
end

return M
