-- Lays out a result of `kuroda.showRun` as lines with highlights.
local M = {}

---@class kuroda.Step
---@field number integer 0 is the start form
---@field foldedBefore integer
---@field pieces { text: string, produced: boolean, rewritten: boolean }[]
---@field rule string
---@field ranges lsp.Range[]

---@class kuroda.Run
---@field word string
---@field verdict "accepted"|"rejected"|"unknown"
---@field engine string
---@field reason string
---@field derivation? { total: integer, steps: kuroda.Step[] }
---@field chart { text: string, note?: string, pages: { title: string }[] }

---@class kuroda.Line
---@field chunks { [1]: string, [2]: string? }[] pieces of text, each with its highlight group
---@field rule? lsp.Range
---@field starts_page? boolean

--- Rules line up after the forms, unless a form is wider than this.
local WIDEST_ALIGNED_FORM = 60

--- The split does not wrap, for the sake of charts, so the reason is broken to fit its least width.
local REASON_WIDTH = 72

local VERDICT_GROUPS =
  { accepted = "DiagnosticOk", rejected = "DiagnosticError", unknown = "DiagnosticWarn" }

---@param text string
---@param group? string
---@return kuroda.Line
local function plain(text, group)
  return { chunks = { { text, group } } }
end

---@param text string
---@return kuroda.Line[]
local function paragraph(text)
  local rows = {}
  for word in text:gmatch("%S+") do
    local longer = rows[#rows] and rows[#rows] .. " " .. word
    if longer and vim.api.nvim_strwidth(longer) <= REASON_WIDTH then
      rows[#rows] = longer
    else
      table.insert(rows, word)
    end
  end
  return vim.tbl_map(plain, rows)
end

---@param run kuroda.Run
---@return kuroda.Line[]
local function heading(run)
  local chunks = {
    { run.word == "" and "ε" or run.word, "Title" },
    { " is " },
    { run.verdict, VERDICT_GROUPS[run.verdict] },
    { (" (%s)"):format(run.engine), "Comment" },
  }
  local lines = vim.list_extend({ { chunks = chunks } }, paragraph(run.reason))
  table.insert(lines, plain(""))
  return lines
end

---@param step kuroda.Step
---@return integer
local function form_width(step)
  return vim.iter(step.pieces):fold(0, function(width, piece)
    return width + vim.api.nvim_strwidth(piece.text)
  end)
end

---@param step kuroda.Step
---@param number_width integer
---@param rule_column integer
---@return kuroda.Line
local function step_line(step, number_width, rule_column)
  local is_start = step.number == 0
  local lead = is_start and (" "):rep(number_width + 3)
    or ("%" .. number_width .. "d ⇒ "):format(step.number)
  local chunks = { { lead, "LineNr" } }
  for _, piece in ipairs(step.pieces) do
    local produced = piece.produced and not is_start and "KurodaProduced" or nil
    table.insert(chunks, { piece.text, piece.rewritten and "KurodaRewritten" or produced })
  end
  if not is_start then
    table.insert(chunks, { (" "):rep(math.max(0, rule_column - form_width(step)) + 3) })
    table.insert(chunks, { step.rule, "Comment" })
  end
  return { chunks = chunks, rule = step.ranges[1] }
end

--- A row of a triangle, with the items that the derivation uses marked.
---@param text string
---@return kuroda.Line
local function cells_line(text)
  local chunks, done = {}, 1
  for first, item, after in text:gmatch("()(%[[^%s%[%]]+%])()") do
    vim.list_extend(chunks, { { text:sub(done, first - 1) }, { item, "KurodaUsed" } })
    done = after
  end
  table.insert(chunks, { text:sub(done) })
  return { chunks = chunks }
end

---@param run kuroda.Run
---@return kuroda.Line[]
function M.chart(run)
  local lines, next_page = heading(run), 1
  for text in vim.gsplit(run.chart.text, "\n", { trimempty = true }) do
    if text == vim.tbl_get(run.chart.pages, next_page, "title") then
      next_page = next_page + 1
      table.insert(lines, { chunks = { { text, "Title" } }, starts_page = true })
    else
      table.insert(lines, text:find("^ *│") and cells_line(text) or plain(text))
    end
  end
  return lines
end

--- A word that has no derivation gets its chart, which shows how far it came.
---@param run kuroda.Run
---@return kuroda.Line[]
function M.derivation(run)
  if type(run.derivation) ~= "table" then
    return M.chart(run)
  end
  local lines, steps = heading(run), run.derivation.steps
  local widest = math.min(WIDEST_ALIGNED_FORM, math.max(unpack(vim.tbl_map(form_width, steps))))
  for _, step in ipairs(steps) do
    if step.foldedBefore > 0 then
      local noun = step.foldedBefore == 1 and "step" or "steps"
      table.insert(lines, plain(("⋮ %d %s not shown"):format(step.foldedBefore, noun), "Comment"))
    end
    table.insert(lines, step_line(step, #tostring(run.derivation.total), widest))
  end
  return lines
end

return M
