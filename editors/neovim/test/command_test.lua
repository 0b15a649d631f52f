-- :Kuroda, with the user's own settings.
local t = require("support")

-- Without background runs, each verdict here comes from the command under test.
vim.lsp.config("kuroda", { settings = { kuroda = { backgroundRuns = false } } })

t.case(":Kuroda test runs the test under the cursor, and no other", function()
  t.open(t.ANBN)
  t.type("7G:Kuroda test<CR>")
  t.is_told("aab is rejected")
  t.shows(t.lens_on(7), "✓ rejected")
  t.equal(t.lens_on(6)(), "test string")
end)

t.case("a verdict that comes long after an edit is shown", function()
  t.open(t.ANBN)
  t.shows(t.lens_on(7), "test string")
  t.type("7GAa<Esc>")
  -- Outlasts the refreshes that the edit itself sets off.
  vim.wait(600)
  vim.cmd("Kuroda test")
  t.is_told("aaba is rejected")
  t.shows(t.lens_on(7), "✓ rejected")
end)

t.case(":Kuroda all runs every test", function()
  t.open(vim.list_extend({ unpack(t.ANBN) }, { "// accept: ba" }))
  vim.cmd("Kuroda all")
  t.is_told("2 passed, 1 failed, 0 unknown")
  t.shows(t.lens_on(8), "✗ rejected")
end)

t.case(":Kuroda try takes the rest of the line as typed", function()
  t.open({ [[S -> "%" "|" "\" "#"]] })
  vim.cmd([[Kuroda try % | \ #]])
  t.is_told([[% | \ # is accepted]])
end)

t.case(":Kuroda try asks for the string", function()
  t.open(t.ANBN)
  t.type(":Kuroda try<CR>a^3 b^3<CR>")
  t.is_told("a^3 b^3 is accepted")
end)

t.case(":Kuroda engine forces an engine, and keeps the other settings", function()
  t.open(t.ANBN)
  vim.cmd("Kuroda engine versioned-cyk")
  t.type("6G:Kuroda test<CR>")
  t.is_told("accepted (versioned-cyk")
  t.shows(t.lens_on(6), "versioned-cyk")
  t.equal(t.client().settings.kuroda, { backgroundRuns = false, engine = "versioned-cyk" })
  vim.cmd("Kuroda engine auto")
  t.becomes(t.lens_on(6), "test string")
  vim.cmd("Kuroda test")
  t.shows(t.lens_on(6), "✓ accepted (")
  t.equal(t.lens_on(6)():find("versioned-cyk", 1, true), nil)
end)

t.case(":Kuroda cancel stops a run", function()
  t.open({ "S -> S S | a" })
  vim.cmd("Kuroda try a^5000")
  vim.cmd("Kuroda cancel")
  t.is_told("Cancelled.")
  vim.cmd("Kuroda cancel")
  t.is_told("Nothing is running.")
end)

t.case("subcommands and engines complete", function()
  t.equal(vim.fn.getcompletion("Kuroda t", "cmdline"), { "test", "try" })
  t.equal(vim.fn.getcompletion("Kuroda engine v", "cmdline"), { "versioned-cyk" })
  t.equal(vim.fn.getcompletion("Kuroda try t", "cmdline"), {})
end)

t.case("the engines offered are the server's", function()
  local refusal = vim.fn.system({ "kuroda", "parse", "--engine=none", "-", "a" })
  local known = vim.split(refusal:match("possible values: (.-)%]"), ", ")
  t.equal(vim.fn.sort(vim.fn.getcompletion("Kuroda engine ", "cmdline")), vim.fn.sort(known))
end)

t.case("each subcommand is in the help", function()
  for _, name in ipairs(vim.fn.getcompletion("Kuroda ", "cmdline")) do
    vim.cmd.help(":Kuroda-" .. name)
    t.shows(vim.api.nvim_get_current_line, ":Kuroda " .. name)
  end
  vim.cmd.helpclose()
end)

t.case("each mistake is answered with what to do", function()
  vim.cmd("Kuroda all")
  t.is_told("Open a .kgr file")
  t.open(t.ANBN)
  for command, advice in pairs({
    ["Kuroda"] = "choose a subcommand: all, ",
    ["Kuroda tset"] = "choose a subcommand: all, ",
    ["Kuroda test"] = "a test is a comment line such as",
    ["Kuroda all now"] = "`all` takes no argument",
    ["Kuroda engine %s"] = "there is no engine `%s`. Choose from auto, cyk",
  }) do
    vim.cmd(command)
    t.is_told(advice)
  end
end)

t.run()
