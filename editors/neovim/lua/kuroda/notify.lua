-- Messages to the user.
local M = {}

local levels = vim.log.levels

---@param message string
---@param level integer
local function show(message, level)
  vim.notify(message, level, { title = "Kuroda" })
end

---@param message string
function M.info(message)
  show(message, levels.INFO)
end

-- Not at the level ERROR, which inside a command is shown as a Lua failure.
---@param message string
function M.problem(message)
  show("Kuroda: " .. message, levels.WARN)
end

---@param params lsp.ShowMessageParams
function M.from_server(params)
  show(params.message, ({ levels.ERROR, levels.WARN })[params.type] or levels.INFO)
end

return M
