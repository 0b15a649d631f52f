-- Whether a result may take the focus. If it came late, the user's next keys would land in it.
local M = {}

local PROMPT_MILLISECONDS = 1000

---@return table
local function whereabouts()
  local window = vim.api.nvim_get_current_win()
  return { window, vim.fn.bufnr(), vim.b.changedtick, vim.api.nvim_win_get_cursor(window) }
end

--- Call this when the user asks for something.
---@return fun(): boolean is_waiting whether that was just now, and nothing has been done since
function M.watch()
  local asked_at, before = vim.uv.hrtime(), whereabouts()
  return function()
    return (vim.uv.hrtime() - asked_at) / 1e6 < PROMPT_MILLISECONDS
      and vim.api.nvim_get_mode().mode == "n"
      and vim.deep_equal(whereabouts(), before)
  end
end

return M
