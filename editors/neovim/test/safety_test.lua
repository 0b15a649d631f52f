-- No edit loses text, or lands in the wrong place.
local t = require("support")

local PATIENT = { timeout_ms = 20000 }

---@return string bytes what :write makes of the buffer
local function written()
  vim.cmd("silent write")
  local file = assert(io.open(vim.api.nvim_buf_get_name(0), "rb"))
  local bytes = file:read("*a")
  file:close()
  return bytes
end

---@param on_menu fun(pick_first: fun())
local function code_action(on_menu)
  vim.ui.select = function(items, _, choose) -- luacheck: ignore 122
    on_menu(function()
      choose(items[1], 1)
    end)
  end
  vim.lsp.buf.code_action()
end

t.case("gq and gw align the rules of their lines, and join nothing", function()
  local long = "B->" .. ("b "):rep(60) .. "b"
  local lines = { "S->A B", "A->a", long, "// accept: ab", "// reject: a" }
  for keys, formatted in pairs({ gqG = 3, gwG = 3, gqq = 1, gww = 1, Vjgq = 2, Vjgw = 2 }) do
    t.open(lines)
    t.type("gg" .. keys)
    t.equal(t.text(), (table.concat(lines, "\n"):gsub("%->", " -> ", formatted)))
  end
end)

t.case("typing a long rule does not wrap it", function()
  t.open({ "S -> a" })
  vim.cmd("setlocal textwidth=10 formatoptions+=t")
  t.type("A b c d e f g<Esc>")
  t.equal(t.text(), "S -> a b c d e f g")
end)

--- Each gives a file's bytes, with `/` for its usual line end and `~` for a stray one.
local LINE_ENDS = {
  ["a stray CR"] = { ["/"] = "\n", ["~"] = "\r" },
  ["a stray CR among CRLF"] = { ["/"] = "\r\n", ["~"] = "\r" },
  ["CR CR LF"] = { ["/"] = "\r\r\n", ["~"] = "\r\r\n" },
  ["CR alone"] = { ["/"] = "\r", ["~"] = "\r" },
  ["CRLF among LF"] = { ["/"] = "\n", ["~"] = "\r\n" },
}

for name, ends in vim.spairs(LINE_ENDS) do
  local function bytes(text)
    return (text:gsub("[/~]", ends))
  end

  local function open(text, place)
    t.open(bytes(text))
    t.becomes(function()
      return vim.fn.line("$") > 1 and t.client() ~= nil
    end, true)
    assert(vim.fn.search(place, "cw") > 0)
  end

  t.case(name .. ": formatting and renaming change what they should", function()
    open("# é~S->A B~A->a/B->b/", "B->b")
    vim.lsp.buf.format(PATIENT)
    t.equal(written(), bytes("# é~S -> A B~A -> a/B -> b/"))
    vim.fn.search("A -> a", "cw")
    vim.lsp.buf.rename("X")
    t.becomes(written, bytes("# é~S -> X B~X -> a/B -> b/"))
  end)

  t.case(name .. ": underlines, lenses and fixes are in their places", function()
    open("%form chomsky~S -> A A A/A -> a/# accept: aaa/", "A A A")
    t.becomes(t.underlined, { "A A A" })
    local test_line = vim.fn.search("accept", "nw")
    t.shows(t.lens_on(test_line), "✓ accepted")
    code_action(function(pick_first)
      pick_first()
    end)
    t.becomes(function()
      return t.text():find("A A A")
    end, nil)
    t.becomes(t.underlined, {})
    vim.fn.search("accept", "w")
    vim.cmd("Kuroda test")
    t.is_told("aaa is accepted")
    t.equal(written():find("\n") ~= nil, name ~= "CR alone")
  end)
end

local LONG = { "%form chomsky", "S -> A B B", "A -> a", "B -> b" }

for name, change in
  vim.spairs({
    ["an edit"] = function()
      vim.fn.append(0, "// a new remark")
    end,
    ["a reload"] = function()
      vim.fn.writefile({ "// a new remark", unpack(LONG) }, vim.api.nvim_buf_get_name(0))
      vim.cmd("silent edit!")
    end,
  })
do
  t.case("a fix that is picked after " .. name .. " is refused", function()
    t.open(LONG)
    t.type("2G$")
    code_action(function(pick_first)
      change()
      vim.schedule(pick_first)
    end)
    t.is_told("The fix was not applied: the file was changed meanwhile.")
    t.equal(t.text(), "// a new remark\n" .. table.concat(LONG, "\n"))
  end)
end

t.case("Neovim itself can tell that an edit is for an older version", function()
  t.open(LONG)
  t.type("2G$")
  local params = vim.lsp.util.make_range_params(0, "utf-8")
  params.context = { diagnostics = {} }
  local edit = t.client():request_sync("textDocument/codeAction", params, 20000, 0).result[1].edit
  vim.fn.append(0, "// a new remark")
  vim.lsp.util.apply_workspace_edit(edit, "utf-8")
  t.equal(t.text(), "// a new remark\n" .. table.concat(LONG, "\n"))
end)

t.case("a formatting that comes after an edit is refused", function()
  t.open({ "S->A", "A->a" })
  -- Two changes at once: Neovim holds back the second, so the server cannot know of it.
  vim.fn.append(0, "// one")
  vim.lsp.buf.format({ async = true })
  vim.fn.append(0, "// two")
  t.is_told("the buffer was changed meanwhile")
  t.equal(t.text(), "// two\n// one\nS->A\nA->a")
end)

t.run()
