-- What a user gets by opening a file, with no configuration.
local t = require("support")

t.case("a .kgr file has its file type, comments and colours", function()
  t.edit({ "%start S", "S -> a S | ε // note", "// accept: aa" })
  t.equal(vim.bo.filetype, "kuroda")
  local function group(line, column)
    return vim.fn.synIDattr(vim.fn.synID(line, column, 1), "name")
  end
  t.equal({ group(1, 1), group(2, 1), group(2, 3), group(2, 6), group(2, 12), group(2, 18) }, {
    "kurodaDirective",
    "kurodaNonterminal",
    "kurodaOperator",
    "kurodaTerminal",
    "kurodaEmpty",
    "kurodaComment",
  })
  t.equal({ group(3, 4), group(3, 12) }, { "kurodaTestKeyword", "kurodaTestString" })
  t.type("gcc")
  t.equal(vim.fn.getline(1), "// %start S")
end)

t.case("symbols are coloured as the server reads them", function()
  t.open({ "sentence -> noun sleeps", "noun -> cat" })
  local function token_type(column)
    return vim.tbl_get(vim.lsp.semantic_tokens.get_at_pos(0, 0, column) or {}, 1, "type")
  end
  t.becomes(function()
    return { token_type(0), token_type(12), token_type(17) }
  end, { "type", "type", "string" })
end)

t.case("a violation is underlined, and clears when mended", function()
  t.open({ "%form chomsky", "S -> '𝑎' | S S S" })
  t.becomes(t.underlined, { "S S S" })
  t.equal(vim.diagnostic.get(0)[1].code:sub(1, 5), "form-")
  t.type("G$xx")
  t.becomes(t.underlined, {})
end)

t.case("lenses show verdicts unasked, and follow edits", function()
  t.open(t.ANBN)
  t.shows(t.lens_on(1), "run all 2 tests")
  t.shows(t.lens_on(6), "✓ accepted (")
  t.shows(t.lens_on(7), "✓ rejected (")
  t.type("4G$rc")
  t.shows(t.lens_on(6), "✗ rejected")
  t.type("u")
  t.shows(t.lens_on(6), "✓ accepted")
end)

t.case("a deleted test takes its verdict along", function()
  t.open({ "S -> a", "// accept: a", "// a remark" })
  t.shows(t.lens_on(2), "✓ accepted")
  t.type("2Gdd")
  t.equal(t.lens_on(2)(), "")
end)

t.case("lenses show once if the user turns on Neovim's own too", function()
  local autocmd = vim.api.nvim_create_autocmd("LspAttach", {
    callback = function(event)
      if vim.lsp.codelens.enable then
        vim.lsp.codelens.enable(true, { bufnr = event.buf })
      else
        vim.lsp.codelens.refresh({ bufnr = event.buf })
      end
    end,
  })
  t.open(t.ANBN)
  vim.api.nvim_del_autocmd(autocmd)
  t.shows(t.lens_on(6), "✓ accepted")
  t.equal(select(2, t.lens_on(6)():gsub("test string", "")), 1)
end)

t.case("running a lens gives its verdict", function()
  t.open(t.ANBN)
  t.shows(t.lens_on(6), "test string")
  t.type("6G")
  vim.lsp.codelens.run()
  t.visit("CYK for Chomsky form decided this")
  t.type("q")
  t.shows(t.lens_on(6), "✓ accepted")
end)

t.case("K explains a production", function()
  t.open(t.ANBN)
  t.type("3G0f-K")
  t.shows(function()
    local float = vim.b.lsp_floating_preview
    return float and t.text(vim.api.nvim_win_get_buf(float)) or ""
  end, "is a context-free rule")
end)

t.case("formatting aligns the arrows and keeps the comments", function()
  t.open({ "// swap", "S->A B", "A B  ->  B A" })
  vim.lsp.buf.format({ timeout_ms = 20000 })
  t.equal(t.text(), "// swap\nS   -> A B\nA B -> B A")
end)

t.case("buffers that were never saved are served, each on its own", function()
  local folder = vim.fn.tempname() .. " žluť"
  vim.fn.mkdir(folder)
  vim.fn.writefile({ "kept" }, folder .. "/untitled.kgr")
  vim.fn.chdir(folder)
  vim.cmd("enew | set filetype=kuroda")
  t.type("i%form chomsky<CR>S -> a a a<Esc>")
  vim.cmd("new | set filetype=kuroda")
  t.type("iS -> b<CR>// accept: b<Esc>")
  t.shows(t.lens_on(2), "✓ accepted")
  t.equal({ vim.fs.basename(vim.fn.bufname()), t.underlined() }, { "untitled-3.kgr", {} })
  t.type("<C-W>p")
  t.becomes(t.underlined, { "a a a" })
  t.equal(vim.fn.readdir(folder), { "untitled.kgr" })
end)

t.run()
