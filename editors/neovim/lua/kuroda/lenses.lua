-- Keeps the lenses current, which Neovim does not do by itself.
local display = require("kuroda.lens_display")

local M = {}

---@param client vim.lsp.Client
---@param buffer integer
local function refresh(client, buffer)
  -- vim.lsp.codelens.refresh() does nothing while a request is under way, which loses verdicts.
  local params = { textDocument = vim.lsp.util.make_text_document_params(buffer) }
  client:request("textDocument/codeLens", params, function(failure, lenses, context)
    local is_current = context.version == vim.lsp.util.buf_versions[buffer]
    if is_current and client.attached_buffers[buffer] and not failure then
      display.show(lenses or {}, context)
    end
  end, buffer)
end

--- Answers the server's call for a refresh.
---@param client_id integer
function M.refresh_all(client_id)
  local client = vim.lsp.get_client_by_id(client_id)
  if not client then
    return
  end
  for buffer in pairs(client.attached_buffers) do
    refresh(client, buffer)
  end
end

--- Refreshes as soon as the server has a new text, so that no verdict outlives an edit or a server.
function M.follow_edits()
  local group = vim.api.nvim_create_augroup("kuroda.lenses", {})
  vim.api.nvim_create_autocmd("LspNotify", {
    group = group,
    callback = function(event)
      local client, method = vim.lsp.get_client_by_id(event.data.client_id), event.data.method
      local is_new_text = method == "textDocument/didOpen" or method == "textDocument/didChange"
      if not (is_new_text and client and client.name == "kuroda") then
        return
      end
      for buffer in pairs(client.attached_buffers) do
        if vim.uri_from_bufnr(buffer) == event.data.params.textDocument.uri then
          refresh(client, buffer)
        end
      end
    end,
  })
  vim.api.nvim_create_autocmd("LspDetach", {
    group = group,
    callback = function(event)
      display.clear(event.data.client_id, event.buf)
    end,
  })
end

return M
