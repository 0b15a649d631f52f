-- Users override any of this with vim.lsp.config("kuroda", { ... }).

local function apply_if_current(...)
  return require("kuroda.sync").apply_if_current(...)
end

---@type vim.lsp.Config
return {
  cmd = { "kuroda", "lsp" },
  filetypes = { "kuroda" },
  -- Neovim's ranged changes go astray at a stray ^M.
  flags = { allow_incremental_sync = false },
  capabilities = {
    workspace = {
      codeLens = { refreshSupport = true },
      -- Neovim refuses an edit for an older version, but does not say that it can.
      workspaceEdit = { documentChanges = true },
    },
    experimental = { kuroda = { keepsCrInLine = true } },
  },
  -- These start here because a user's `on_attach` would replace ours.
  on_init = function(client)
    require("kuroda.sync").take_over(client)
    require("kuroda.lenses").follow_edits()
  end,
  on_exit = function(code, signal)
    require("kuroda.server").report_exit(code, signal)
  end,
  -- What the lenses do.
  commands = {
    ["kuroda.runTest"] = function(command, context)
      local subject = vim.deepcopy(command.arguments[1])
      subject.uri = nil
      require("kuroda.run").show(nil, context.bufnr, subject)
    end,
    ["kuroda.runString"] = function(command, context)
      require("kuroda.run").show("derivation", context.bufnr, { word = command.arguments[1].word })
    end,
    ["kuroda.shortestWords"] = function(_, context)
      require("kuroda.words").show(context.bufnr)
    end,
  },
  handlers = {
    ["textDocument/formatting"] = apply_if_current,
    ["textDocument/rangeFormatting"] = apply_if_current,
    ["textDocument/rename"] = apply_if_current,
    ["workspace/codeLens/refresh"] = function(_, _, context)
      require("kuroda.lenses").refresh_all(context.client_id)
      return vim.NIL
    end,
    ["window/showMessage"] = function(_, params)
      require("kuroda.notify").from_server(params)
    end,
  },
}
