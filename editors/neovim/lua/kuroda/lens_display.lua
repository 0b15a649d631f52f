-- Shows lenses beside their lines. Neovim 0.11 can be told what to show. Neovim 0.12 cannot, and
-- its own display ignores the server's calls for a refresh once a buffer has been edited, which
-- would hide every late verdict. So from 0.12 on they are drawn here.
local M = {}

---@param client_id integer
---@return integer
local function namespace_of(client_id)
  return vim.api.nvim_create_namespace("kuroda.lenses:" .. client_id)
end

---@param lenses lsp.CodeLens[]
---@return table<integer, [string, string][]>
local function chunks_by_row(lenses)
  local rows = {}
  for _, lens in ipairs(lenses) do
    local chunks = rows[lens.range.start.line] or {}
    if #chunks > 0 then
      table.insert(chunks, { " | ", "LspCodeLensSeparator" })
    end
    table.insert(chunks, { lens.command.title, "LspCodeLens" })
    rows[lens.range.start.line] = chunks
  end
  return rows
end

---@param client_id integer
---@param buffer integer
function M.clear(client_id, buffer)
  vim.api.nvim_buf_clear_namespace(buffer, namespace_of(client_id), 0, -1)
end

---@param lenses lsp.CodeLens[]
---@param context lsp.HandlerContext
function M.show(lenses, context)
  if not vim.lsp.codelens.enable then
    return vim.lsp.codelens.on_codelens(nil, lenses, context)
  end
  -- A user may have turned on Neovim's own for all servers.
  vim.lsp.codelens.enable(false, { bufnr = context.bufnr })
  M.clear(context.client_id, context.bufnr)
  for row, chunks in pairs(chunks_by_row(lenses)) do
    vim.api.nvim_buf_set_extmark(context.bufnr, namespace_of(context.client_id), row, 0, {
      virt_text = chunks,
      hl_mode = "combine",
      -- The verdict of a deleted line must not slide to the next.
      invalidate = true,
      undo_restore = false,
      -- An older server counts more lines than the buffer has, after a stray ^M.
      strict = false,
    })
  end
end

return M
