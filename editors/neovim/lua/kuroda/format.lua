-- What `gq` does in a grammar.
local server = require("kuroda.server")

local M = {}

local PATIENCE_MILLISECONDS = 10000

--- For 'formatexpr'. It never falls back on Neovim's own formatting, which would join rules and
--- tests as if they were prose.
---@return 0
function M.expression()
  local is_typing = vim.fn.mode():find("^[iR]")
  if not is_typing and server.client_of(vim.api.nvim_get_current_buf()) then
    vim.lsp.formatexpr({ timeout_ms = PATIENCE_MILLISECONDS })
  end
  return 0
end

return M
