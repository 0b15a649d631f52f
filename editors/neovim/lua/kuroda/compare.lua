-- Compares a grammar with another, in the split.
local attention = require("kuroda.attention")
local new_test = require("kuroda.new_test")
local notify = require("kuroda.notify")
local page = require("kuroda.page")
local paths = require("kuroda.paths")
local run_view = require("kuroda.run")
local server = require("kuroda.server")
local split = require("kuroda.split")

local M = {}

local DIFFERENT_HINT = "<CR> run the word  a test: must accept  r test: must reject  q close"

---@class kuroda.Comparison
---@field title string
---@field message string
---@field word? string
---@field sides { name: string, verdict: string, reason: string, steps: kuroda.Step[] }[]
---@field notes string[]
---@field offer? kuroda.Offer

---@param view kuroda.Comparison
---@return kuroda.Line[]
local function lines_of(view)
  local lines = vim.list_extend(page.paragraph(view.title, "Title"), page.paragraph(view.message))
  if page.given(view.offer) then
    table.insert(lines, page.plain(("m looks further, with %s."):format(view.offer.label)))
  end
  for _, side in ipairs(view.sides) do
    local verdict = { side.verdict, page.VERDICT_GROUPS[side.verdict] }
    vim.list_extend(lines, { page.plain(""), { chunks = { { side.name .. ": " }, verdict } } })
    vim.list_extend(lines, page.paragraph(side.reason))
    vim.list_extend(lines, page.steps(side.steps))
  end
  for _, note in ipairs(view.notes) do
    vim.list_extend(lines, page.paragraph(note, "Comment"))
  end
  return lines
end

---@param path string
---@return string? text if a buffer has changes that the file lacks
local function unsaved_text(path)
  local buffer = vim.fn.bufloaded(path) == 1 and vim.fn.bufadd(path)
  if buffer and vim.bo[buffer].modified then
    return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), "\n")
  end
end

---@param buffer integer the grammar
---@param path string the other one
---@param offer? kuroda.Offer
local function compare(buffer, path, offer)
  local text, is_waiting = vim.api.nvim_buf_get_lines(buffer, 0, -1, true), attention.watch()
  local arguments = {
    name = vim.fs.basename(vim.api.nvim_buf_get_name(buffer)),
    other = path,
    text = unsaved_text(path),
    timeout = offer and offer.timeout,
    memory = offer and offer.memory,
  }
  notify.info("Comparing. :Kuroda cancel stops it.")
  server.execute(buffer, "kuroda.compare", arguments, function(view, client)
    notify.info(view.title)
    local keys, hint = {}, "q close"
    if page.given(view.word) then
      hint = DIFFERENT_HINT
      keys["<CR>"] = { "Run the word", run_view.show, "derivation", buffer, { word = view.word } }
      keys.a = { "Add a test that must accept it", new_test.add, buffer, "accept", view.word }
      keys.r = { "Add a test that must reject it", new_test.add, buffer, "reject", view.word }
    elseif page.given(view.offer) then
      hint = "m look further  q close"
      keys.m = { "Look further", compare, buffer, path, view.offer }
    end
    local origin = { buffer = buffer, lines = text, encoding = client.offset_encoding }
    local content = { name = "comparison", lines = lines_of(view), hint = hint, keys = keys }
    split.show(content, origin, is_waiting())
  end)
end

---@param typed? string the other grammar's file
function M.run(typed)
  local files, buffer = typed and paths.named(typed) or {}, vim.api.nvim_get_current_buf()
  if #files ~= 1 then
    notify.problem("name one grammar to compare with: a .kgr, JFLAP, YAML or text file.")
  elseif server.client_of(buffer) then
    compare(buffer, files[1])
  end
end

return M
