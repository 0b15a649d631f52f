-- Quick fixes, renaming, navigation and the shortest words, by Neovim's own keys.
local t = require("support")

t.case("a quick fix mends a wrong arrow", function()
  t.open({ "S => a" })
  t.becomes(function()
    return #t.underlined()
  end, 1)
  t.type("f=")
  vim.lsp.buf.code_action({ apply = true })
  t.becomes(t.text, "S -> a")
  t.becomes(t.underlined, {})
end)

t.case("one command makes a grammar of pasted text", function()
  t.open("")
  vim.api.nvim_paste("Grammar 3:\n- `S => aSb / T`\n- `T => c*`\n", true, -1)
  t.type("G:Kuroda fix<CR>")
  t.shows(t.text, "S -> a S b | T")
  t.type("Go<C-U>// accept: aaccbb<CR><C-U>// reject: aacb<Esc>")
  t.shows(t.lens_on(vim.fn.line("$") - 1), "✓ accepted")
  t.shows(t.lens_on(vim.fn.line("$")), "✓ rejected")
  t.becomes(vim.diagnostic.get, {})
end)

t.case("an empty file is offered an example", function()
  t.open("")
  vim.lsp.buf.code_action({ apply = true })
  t.shows(t.text, "// accept: aabb")
  t.shows(t.lens_on(vim.fn.search("accept")), "✓ accepted")
end)

t.case("gra splits a long rule, and keeps the words", function()
  t.open({ "%form chomsky", "S -> A A A", "A -> a" })
  t.becomes(t.underlined, { "A A A" })
  vim.ui.select = function(items, _, choose) -- luacheck: ignore 122
    choose(items[1])
  end
  t.type("2G$gra")
  t.becomes(function()
    return vim.fn.line("$")
  end, 4)
  t.becomes(t.underlined, {})
  t.shows(t.lens_on(2), ": a a a")
end)

for _, form in ipairs({ "kuroda", "penttonen", "2-limited", "ep0l" }) do
  t.case("gra in column 1 leads an erasing grammar to " .. form, function()
    t.open({ "%form " .. form, "S -> aSb | ε", "// accept: aabb", "// reject: aab" })
    vim.ui.select = function(items, _, choose) -- luacheck: ignore 122
      choose(vim.iter(items):find(function(item)
        return not item.action.title:find("%form", 1, true) and not item.action.title:find("`e0l`")
      end))
    end
    local function has_verdicts()
      t.shows(t.lens_on(vim.fn.search("accept:", "nw")), "✓ accepted")
      t.shows(t.lens_on(vim.fn.search("reject:", "nw")), "✓ rejected")
    end
    has_verdicts()
    if form == "kuroda" or form == "penttonen" then
      t.type("2G0gra")
      t.becomes(t.underlined, { "ε" })
      has_verdicts()
    end
    t.type("2G0gra")
    t.shows(t.text, "%symbols words")
    t.becomes(t.underlined, {})
    has_verdicts()
    t.shows(t.text, "%form " .. form)
  end)
end

t.case("a stated language finds a slip, shows its word, and has it repaired", function()
  t.open({ "%language { a^n b^n | n >= 1 }", "S -> a S b | a" })
  local window = vim.api.nvim_get_current_win()
  t.shows(t.lens_on(1), "✗ extra word: a")
  vim.lsp.codelens.run()
  t.visit("1 ⇒ a")
  vim.api.nvim_set_current_win(window)
  vim.ui.select = function(items, _, choose) -- luacheck: ignore 122
    choose(items[1])
  end
  t.type("ggf{gra")
  t.shows(t.text, "S -> a S b | a b")
  t.shows(t.lens_on(1), "✓ ")
end)

t.case("a symbol leads to its rule, and is renamed unless the name is taken", function()
  t.open(t.ANBN)
  t.type("2GfT<C-]>")
  t.equal(vim.api.nvim_win_get_cursor(0), { 3, 0 })
  local renamed = t.text():gsub("T", "Ťail")
  vim.lsp.buf.rename("Ťail")
  t.becomes(t.text, renamed)
  vim.lsp.buf.rename("A")
  t.is_told("`A`")
  t.equal(t.text(), renamed)
end)

t.case("a lens shows the shortest words, and running it gives more", function()
  t.open(t.ANBN)
  t.shows(t.lens_on(2), "a b | a a b b")
  t.type("2G")
  vim.lsp.codelens.run()
  t.visit("a^9 b^9")
end)

t.run()
