-- Choosing the engine that decides words.
local notify = require("kuroda.notify")
local server = require("kuroda.server")

local M = {}

M.NAMES = {
  "auto",
  "cyk",
  "versioned-cyk",
  "scattered-cyk",
  "parallel-cyk",
  "interactive-cyk",
  "multi-cyk",
  "cd-ll",
  "controlled-lr",
  "grammar-net",
  "saturation",
  "search",
  "counting",
  "window-counts",
  "dive",
}

---@return string
function M.current()
  return vim.tbl_get(vim.lsp.config.kuroda, "settings", "kuroda", "engine") or "auto"
end

--- Sets the engine for all grammars, until Neovim exits.
---@param name string
function M.force(name)
  if not vim.list_contains(M.NAMES, name) then
    local choices = table.concat(M.NAMES, ", ")
    return notify.problem(("there is no engine `%s`. Choose from %s."):format(name, choices))
  end
  local settings = { kuroda = { engine = name } }
  vim.lsp.config("kuroda", { settings = settings })
  for _, client in ipairs(server.clients()) do
    client.settings = vim.tbl_deep_extend("force", client.settings, settings)
    client:notify("workspace/didChangeConfiguration", { settings = client.settings })
  end
  notify.info("The engine is " .. name .. ".")
end

return M
