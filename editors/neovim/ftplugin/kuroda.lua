if vim.b.did_ftplugin then
  return
end
vim.b.did_ftplugin = true

vim.bo.commentstring = "// %s"
vim.bo.comments = "://,:#"
-- A wrapped rule or test string would mean something else.
vim.opt_local.formatoptions:remove({ "t", "c" })
vim.b.undo_ftplugin = "setlocal commentstring< comments< formatoptions<"

if vim.fn.has("nvim-0.11") == 0 then
  vim.notify_once("Kuroda needs Neovim 0.11 or later.", vim.log.levels.WARN)
  return
end

vim.b.undo_ftplugin = vim.b.undo_ftplugin .. " | call v:lua.vim.treesitter.stop()"
require("kuroda.naming").name_if_untitled()
require("kuroda.parser").highlight(0)
require("kuroda.server").warn_if_missing()
