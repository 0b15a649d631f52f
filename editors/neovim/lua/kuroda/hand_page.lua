-- Lays out a derivation by hand: its steps, its form, and a line for each move that can be made.
local page = require("kuroda.page")

local M = {}

---@class kuroda.Move
---@field rule? string none for the end of a turn
---@field at integer

---@class kuroda.Choice
---@field move kuroda.Move
---@field label string
---@field symbols integer[]
---@field along integer[]
---@field result table[]

---@class kuroda.Reach
---@field answer "yes"|"no"|"unknown"
---@field message string
---@field hint? kuroda.Move
---@field way kuroda.Move[]
---@field backTo? integer
---@field offer? kuroda.Offer

---@class kuroda.Hand
---@field goal? string
---@field status "open"|"reached"|"word"|"stuck"|"tooLong"
---@field message string
---@field note? string
---@field moves kuroda.Move[]
---@field steps kuroda.Step[]
---@field form { text: string, at?: integer, terminal: boolean, produced: boolean }[]
---@field rules { text: string, ranges: lsp.Range[], places: kuroda.Choice[] }[]
---@field newWord? string
---@field reach? kuroda.Reach

---@class kuroda.HandLine: kuroda.Line
---@field choice? kuroda.Choice
---@field moves? integer how many lead to the step on this line

local STATUS_GROUPS = { reached = "DiagnosticOk", stuck = "DiagnosticError" }
local ANSWER_GROUPS = { yes = "DiagnosticOk", no = "DiagnosticError", unknown = "DiagnosticWarn" }

---@param view kuroda.Hand
---@return kuroda.Line
local function form_line(view)
  local chunks = { { "Form: ", "Title" } }
  for _, piece in ipairs(view.form) do
    local group = piece.produced and #view.moves > 0 and "KurodaProduced" or nil
    table.insert(chunks, { piece.text, group, key = page.given(piece.at) })
  end
  return { chunks = chunks }
end

---@param view kuroda.Hand
---@return kuroda.Line[]
local function remarks(view)
  local lines = page.paragraph(page.given(view.note) or "", "DiagnosticWarn")
  local adding = page.given(view.newWord) and " a adds it as a test." or ""
  vim.list_extend(lines, page.paragraph(view.message .. adding, STATUS_GROUPS[view.status]))
  local reach = page.given(view.reach)
  if reach then
    local sequel = page.given(reach.backTo) and " b goes back to before it."
      or page.given(reach.offer) and (" m gives it %s."):format(reach.offer.label)
      or ""
    vim.list_extend(lines, page.paragraph(reach.message .. sequel, ANSWER_GROUPS[reach.answer]))
  end
  return lines
end

---@param view kuroda.Hand
---@return kuroda.HandLine[]
local function choice_lines(view)
  local lines, rule_width, label_width = {}, 0, 0
  for _, rule in ipairs(view.rules) do
    for _, choice in ipairs(rule.places) do
      rule_width = math.max(rule_width, vim.api.nvim_strwidth(rule.text))
      label_width = math.max(label_width, #choice.label)
    end
  end
  for _, rule in ipairs(view.rules) do
    for _, choice in ipairs(rule.places) do
      local gap = (" "):rep(rule_width - vim.api.nvim_strwidth(rule.text) + 3)
      local label = choice.label .. (" "):rep(label_width - #choice.label + 3)
      local chunks = { { "  " .. rule.text .. gap }, { label, "Comment" } }
      table.insert(chunks, { #choice.result > 0 and "⇒ " or "", "LineNr" })
      for _, piece in ipairs(choice.result) do
        table.insert(chunks, { piece.text, piece.produced and "KurodaProduced" or nil })
      end
      table.insert(lines, { chunks = chunks, choice = choice, rule = rule.ranges[1] })
    end
  end
  return lines
end

--- The cursor goes to the hint, or else to the move that is wanted, or to its rule.
---@param view kuroda.Hand
---@param wanted? kuroda.Move
---@return kuroda.HandLine[]
function M.lines(view, wanted)
  local title = page.given(view.goal) and "Derive " .. view.goal or "Derive by hand"
  local lines = { page.plain(title, "Title") }
  for index, line in ipairs(page.steps(view.steps)) do
    line.moves = view.steps[index].moves
    table.insert(lines, line)
  end
  vim.list_extend(lines, { page.plain(""), form_line(view) })
  vim.list_extend(lines, remarks(view))
  local choices = choice_lines(view)
  wanted = page.given(view.reach) and page.given(view.reach.hint) or wanted or {}
  local cursor = vim.iter(choices):find(function(line)
    return vim.deep_equal(line.choice.move, wanted)
  end) or vim.iter(choices):find(function(line)
    return line.choice.move.rule == wanted.rule
  end) or choices[1] or lines[#lines]
  cursor.takes_cursor = "zz"
  return vim.list_extend(lines, choices)
end

return M
