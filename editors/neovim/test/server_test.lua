-- A server that is missing or crashes.
local t = require("support")

t.case("a missing server is reported, and starts once it is there", function()
  vim.lsp.config("kuroda", { cmd = { "no-such-kuroda", "lsp" } })
  t.edit(t.ANBN)
  t.is_told("`no-such-kuroda` was not found. Install it")
  vim.cmd("Kuroda all")
  t.is_told("`no-such-kuroda` was not found. Install it")
  t.type("gqG")
  t.is_told("`no-such-kuroda` was not found. Install it")
  t.equal(t.text(), table.concat(t.ANBN, "\n"))
  t.shows(t.health, "ERROR `no-such-kuroda` was not found")
  t.shows(t.health, "Without Rust: unpack a release's `kuroda-*-x86_64-unknown-linux-musl.tar.gz`")

  vim.lsp.config("kuroda", { cmd = { "kuroda", "lsp" } })
  vim.cmd("Kuroda restart")
  t.shows(t.lens_on(6), "✓ accepted")
  t.shows(t.health, "OK The server is running")
end)

t.case("the plugin does without vim.lsp.is_enabled, as in Neovim 0.11.0 and 0.11.1", function()
  local is_enabled = vim.lsp.is_enabled
  vim.lsp.is_enabled = false -- luacheck: ignore 122
  t.open(t.ANBN)
  t.shows(t.lens_on(6), "✓ accepted")
  t.shows(t.health, "OK The server is running")
  vim.lsp.is_enabled = is_enabled -- luacheck: ignore 122
end)

t.case(":Kuroda restart replaces a running server", function()
  t.open(t.ANBN)
  local old = t.client().id
  vim.cmd("Kuroda restart")
  t.await_server()
  t.equal(t.client().id, old + 1)
  t.shows(t.lens_on(6), "✓ accepted")
end)

t.case("a crash is reported, and :Kuroda restart recovers", function()
  t.open(t.ANBN)
  local children = vim.api.nvim_get_proc_children(vim.fn.getpid())
  t.equal(#children, 1)
  vim.uv.kill(children[1], "sigkill")
  t.is_told("the server stopped. Run :Kuroda restart")
  t.becomes(t.lens_on(6), "")
  vim.cmd("Kuroda restart")
  t.shows(t.lens_on(6), "✓ accepted")
end)

t.run()
