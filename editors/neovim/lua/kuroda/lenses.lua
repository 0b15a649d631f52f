-- Keeps the lenses current. Neovim 0.11 never refreshes them unasked; later versions can.
local M = {}

---@param client vim.lsp.Client
---@param buffer integer
local function refresh(client, buffer)
  if vim.lsp.codelens.enable then
    return vim.lsp.codelens.enable(true, { bufnr = buffer })
  end
  -- vim.lsp.codelens.refresh() does nothing while a request is under way, which loses verdicts.
  local params = { textDocument = vim.lsp.util.make_text_document_params(buffer) }
  client:request("textDocument/codeLens", params, function(failure, lenses, context)
    local is_current = context.version == vim.lsp.util.buf_versions[buffer]
    if is_current and client.attached_buffers[buffer] then
      vim.lsp.codelens.on_codelens(failure, lenses, context)
    end
  end, buffer)
end

--- Answers the server's call for a refresh.
---@param client_id integer
function M.refresh_all(client_id)
  local client = vim.lsp.get_client_by_id(client_id)
  if not client then
    return
  elseif vim.lsp.codelens.on_refresh then
    vim.lsp.codelens.on_refresh(nil, nil, { client_id = client_id })
    return
  end
  for buffer in pairs(client.attached_buffers) do
    refresh(client, buffer)
  end
end

--- Refreshes as soon as the server has a new text, so that no verdict outlives an edit.
function M.follow_edits()
  vim.api.nvim_create_autocmd("LspNotify", {
    group = vim.api.nvim_create_augroup("kuroda.lenses", {}),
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
end

return M
