if vim.b.did_ftplugin then
  return
end
vim.b.did_ftplugin = true

vim.bo.commentstring = "// %s"
vim.bo.comments = "://,:#"
-- A wrapped rule or test string would mean something else.
vim.opt_local.formatoptions:remove({ "t", "c", "a" })
vim.b.undo_ftplugin = "setlocal commentstring< comments< formatoptions<"

if vim.fn.has("nvim-0.11") == 0 then
  vim.notify_once("Kuroda needs Neovim 0.11 or later.", vim.log.levels.WARN)
  return
end

vim.bo.formatexpr = "v:lua.require'kuroda.format'.expression()"
vim.b.undo_ftplugin = vim.b.undo_ftplugin .. " formatexpr< | call v:lua.vim.treesitter.stop()"
-- `gw` ignores 'formatexpr', and would join rules and tests.
for _, map in ipairs({ { "n", "gw", "gq" }, { "n", "gww", "gqq" }, { "x", "gw", "gq" } }) do
  local mode, keys, meaning = unpack(map)
  if vim.fn.maparg(keys, mode) == "" then
    vim.keymap.set(mode, keys, meaning, { buffer = true, desc = "Format the rules" })
    vim.b.undo_ftplugin = ("%s | silent! execute '%sunmap <buffer> %s'"):format(
      vim.b.undo_ftplugin,
      mode,
      keys
    )
  end
end

require("kuroda.sync").reread_if_mac()
require("kuroda.naming").name_if_untitled()
require("kuroda.parser").highlight(0)
require("kuroda.server").warn_if_missing()
