-- Users override any of this with vim.lsp.config("kuroda", { ... }).

---@type vim.lsp.Config
return {
  cmd = { "kuroda", "lsp" },
  filetypes = { "kuroda" },
  -- The protocol ends a line at a stray ^M and Neovim does not, so ranged edits would go astray.
  flags = { allow_incremental_sync = false },
  capabilities = { workspace = { codeLens = { refreshSupport = true } } },
  -- The lenses start here because a user's `on_attach` would replace ours.
  on_init = function()
    require("kuroda.lenses").follow_edits()
  end,
  on_exit = function(code, signal)
    require("kuroda.server").report_exit(code, signal)
  end,
  handlers = {
    ["workspace/codeLens/refresh"] = function(_, _, context)
      require("kuroda.lenses").refresh_all(context.client_id)
      return vim.NIL
    end,
    ["window/showMessage"] = function(_, params)
      require("kuroda.notify").from_server(params)
    end,
  },
}
