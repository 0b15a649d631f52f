-- Names for grammars that have no file yet. Neovim's client tells buffers apart by name alone.
local M = {}

--- Names a buffer STEM.kgr, or STEM-2.kgr and so on if that is taken. Nothing is written.
---@param buffer integer
---@param stem string
function M.name(buffer, stem)
  local name, number = stem .. ".kgr", 1
  while vim.uv.fs_lstat(name) or vim.fn.bufexists(name) == 1 do
    number = number + 1
    name = ("%s-%d.kgr"):format(stem, number)
  end
  vim.api.nvim_buf_set_name(buffer, name)
end

--- Names the current buffer if the server could not serve it otherwise.
function M.name_if_untitled()
  if vim.api.nvim_buf_get_name(0) == "" and vim.bo.buftype == "" then
    M.name(0, vim.fs.abspath("untitled"))
  end
end

return M
