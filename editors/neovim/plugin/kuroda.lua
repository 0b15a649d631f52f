if vim.g.loaded_kuroda or vim.fn.has("nvim-0.11") == 0 then
  return
end
vim.g.loaded_kuroda = true

vim.lsp.enable("kuroda")

vim.api.nvim_create_user_command("Kuroda", function(call)
  require("kuroda.command").run(call.args)
end, {
  nargs = "*",
  desc = "Run a grammar's tests, and show derivations and charts",
  complete = function(_, line, column)
    return require("kuroda.command").complete(line:sub(1, column))
  end,
})
