-- The language server's process, and the commands sent to it.
local notify = require("kuroda.notify")

local M = {}

local SIGTERM = 15

--- The configured program; nil if the user starts the server by a function.
---@return string?
function M.program()
  local cmd = vim.lsp.config.kuroda.cmd
  return type(cmd) == "table" and cmd[1] or nil
end

---@return string? message what to do, if the program is missing
function M.missing()
  local program = M.program()
  if program and vim.fn.executable(program) == 0 then
    local advice = "Install it (:help kuroda-install), and run :Kuroda restart."
    return ("`%s` was not found. %s"):format(program, advice)
  end
end

---@return boolean
function M.is_enabled()
  if vim.lsp.is_enabled then
    return vim.lsp.is_enabled("kuroda")
  end
  -- Before Neovim 0.11.2, only this table tells.
  return vim.tbl_get(vim.lsp, "_enabled_configs", "kuroda") ~= nil
end

-- Neovim itself only writes this to its log.
function M.warn_if_missing()
  local message = M.is_enabled() and M.missing()
  if message then
    vim.notify_once("Kuroda: " .. message, vim.log.levels.WARN)
  end
end

---@param code integer
---@param signal integer
function M.report_exit(code, signal)
  if code ~= 0 or (signal ~= 0 and signal ~= SIGTERM) then
    vim.schedule(function()
      notify.problem("the server stopped. Run :Kuroda restart, or :checkhealth kuroda.")
    end)
  end
end

---@param buffer? integer only those attached to this buffer
---@return vim.lsp.Client[]
function M.clients(buffer)
  return vim.lsp.get_clients({ name = "kuroda", bufnr = buffer })
end

--- The buffer's client. If there is none, the user is told why.
---@param buffer integer
---@return vim.lsp.Client?
function M.client_of(buffer)
  local client = M.clients(buffer)[1]
  if client then
    return client
  elseif vim.bo[buffer].filetype ~= "kuroda" then
    notify.problem("this buffer is not a grammar. Open a .kgr file.")
  else
    notify.problem(M.missing() or "the server is not running. Run :Kuroda restart.")
  end
end

--- Runs one of the server's commands on a buffer. Failures are shown, not passed on.
---@param buffer integer
---@param command string
---@param arguments table
---@param on_result? fun(result: any, client: vim.lsp.Client)
function M.execute(buffer, command, arguments, on_result)
  local client = M.client_of(buffer)
  if not client then
    return
  end
  local argument = vim.tbl_extend("error", arguments, { uri = vim.uri_from_bufnr(buffer) })
  local params = { command = command, arguments = { argument } }
  client:request("workspace/executeCommand", params, function(failure, result)
    if failure then
      notify.problem(failure.message)
    elseif on_result then
      on_result(result, client)
    end
  end, buffer)
end

--- Stops the runs that the user asked for.
function M.cancel()
  local cancelled = 0
  for _, client in ipairs(M.clients()) do
    for id, request in pairs(client.requests) do
      if request.method == "workspace/executeCommand" and request.type == "pending" then
        client:cancel_request(id)
        cancelled = cancelled + 1
      end
    end
  end
  notify.info(cancelled > 0 and "Cancelled." or "Nothing is running.")
end

function M.restart()
  local message = M.missing()
  if message then
    return notify.problem(message)
  end
  for _, client in ipairs(M.clients()) do
    client:stop()
  end
  -- A server that hangs does not answer the request to shut down.
  local function all_stopped()
    return #M.clients() == 0
  end
  if not vim.wait(1000, all_stopped, 10) then
    for _, client in ipairs(M.clients()) do
      client.rpc.terminate()
    end
    vim.wait(1000, all_stopped, 10)
  end
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.bo[buffer].filetype == "kuroda" and vim.bo[buffer].buftype == "" then
      vim.lsp.start(vim.deepcopy(vim.lsp.config.kuroda), { bufnr = buffer })
    end
  end
end

return M
