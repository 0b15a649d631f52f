-- Keeps the server's lines and versions those of the buffer, so that no edit goes astray.
local M = {}

--- The server is told that a lone CR ends no line, as in Neovim. So a buffer whose 'fileformat' is
--- mac must be sent with other line ends.
---@param uri string
---@param holder { text: string }
local function with_line_feeds(uri, holder)
  if holder.text:find("\r", 1, true) then
    local buffer = vim.uri_to_bufnr(uri)
    if vim.bo[buffer].fileformat == "mac" then
      local lines = vim.api.nvim_buf_get_lines(buffer, 0, -1, true)
      holder.text = table.concat(lines, "\n") .. (vim.bo[buffer].endofline and "\n" or "")
    end
  end
end

--- Neovim has no hook for the text that it sends, so the client's own method is wrapped.
---@param client vim.lsp.Client
function M.take_over(client)
  local notify = client.notify
  client.notify = function(...)
    -- Other plugins may still call it without `self`.
    local method, params = select(... == client and 2 or 1, ...)
    if method == "textDocument/didOpen" then
      -- Neovim opens at version 0, and applies an edit for that version to any later one.
      params.textDocument.version = math.max(params.textDocument.version, 1)
      with_line_feeds(params.textDocument.uri, params.textDocument)
    elseif method == "textDocument/didChange" and not params.contentChanges[1].range then
      -- The list is shared with the buffer's other clients.
      params.contentChanges = { { text = params.contentChanges[1].text } }
      with_line_feeds(params.textDocument.uri, params.contentChanges[1])
    end
    return notify(client, method, params)
  end
end

--- A handler for answers that are edits. It drops them if the buffer has changed since the request.
---@param failure? lsp.ResponseError
---@param edits any
---@param context lsp.HandlerContext
function M.apply_if_current(failure, edits, context)
  if context.version == vim.lsp.util.buf_versions[context.bufnr] then
    return vim.lsp.handlers[context.method](failure, edits, context)
  end
  require("kuroda.notify").problem("the buffer was changed meanwhile, so nothing was applied.")
end

--- Neovim reads a file whose lines end in CR as one line. This reads it again, in its own format.
function M.reread_if_mac()
  local buffer = vim.api.nvim_get_current_buf()
  ---@return boolean
  local function is_misread()
    return vim.fn.line("$") == 1
      and not (vim.bo.modified or vim.bo.endofline or vim.bo.binary or vim.bo.fileformat == "mac")
      and vim.fn.getline(1):find("\r", 1, true) ~= nil
      and vim.fn.filereadable(vim.api.nvim_buf_get_name(0)) == 1
  end
  if is_misread() and not vim.v.cmdarg:find("++ff=", 1, true) then
    -- A buffer cannot be read while it is being read.
    vim.schedule(function()
      if vim.api.nvim_buf_is_loaded(buffer) then
        vim.api.nvim_buf_call(buffer, function()
          if is_misread() then
            vim.cmd("silent edit ++ff=mac")
          end
        end)
      end
    end)
  end
end

return M
