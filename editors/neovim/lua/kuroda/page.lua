-- Lays out the steps and the pages of a run as lines with highlights.
local M = {}

---@class kuroda.Step
---@field number integer 0 is the start form
---@field pieces { text: string, produced: boolean, rewritten: boolean }[]
---@field rule string
---@field ranges? lsp.Range[]
---@field moves? integer in a derivation by hand, how many lead here

---@class kuroda.Run
---@field word string
---@field verdict "accepted"|"rejected"|"unknown"
---@field engine string
---@field reason string
---@field algorithm string
---@field account string
---@field steps? integer
---@field offer? kuroda.Offer
---@field expected? "accept"|"reject"
---@field closest? { sentence: string, steps: integer }
---@field suspects? { rule: string, line: integer, reason: string }[]

---@class kuroda.Offer
---@field timeout number
---@field memory number
---@field label string

---@class kuroda.Item
---@field why string
---@field sources string[]
---@field partners string[]
---@field ranges lsp.Range[]

---@class kuroda.Page
---@field number integer
---@field title string
---@field explanation string[]
---@field notes string[]
---@field lines { text: string, style?: string, key?: string }[][]
---@field ranges lsp.Range[]
---@field rows { number: integer, caption: string }[]
---@field items table<string, kuroda.Item>
---@field earlier? integer
---@field later? integer

---@class kuroda.Chart
---@field result kuroda.Run
---@field guide? string
---@field total integer
---@field leading integer
---@field outline { page: integer, label: string, pieces: table[], remark: string }[]
---@field page? kuroda.Page
---@field offer? kuroda.Offer

---@class kuroda.Line
---@field chunks { [1]: string, [2]: string?, key: string|integer? }[] texts with highlight groups
---@field rule? lsp.Range
---@field opens? integer the step or page that it leads to
---@field takes_cursor? "zt"|"zz" the split opens here, scrolled by this command
---@field ends_picture? boolean the split is made high enough for this line, if it can be

--- Rules line up after the forms, unless a form is wider than this.
local WIDEST_ALIGNED_FORM = 60

--- The split does not wrap, for the sake of charts, so prose is broken to fit its least width.
local PARAGRAPH_WIDTH = 72

local STYLE_GROUPS =
  { used = "KurodaUsed", unconfirmed = "Comment", index = "LineNr", reduced = "KurodaReduced" }

local VERDICT_GROUPS =
  { accepted = "DiagnosticOk", rejected = "DiagnosticError", unknown = "DiagnosticWarn" }

---@param value any
---@return any value nil for JSON's null
function M.given(value)
  return value ~= vim.NIL and value or nil
end

---@param text string
---@param group? string
---@return kuroda.Line
local function plain(text, group)
  return { chunks = { { text, group } } }
end

---@param text string
---@param group? string
---@return kuroda.Line[]
local function paragraph(text, group)
  local rows = {}
  for word in text:gmatch("%S+") do
    local longer = rows[#rows] and rows[#rows] .. " " .. word
    if longer and vim.api.nvim_strwidth(longer) <= PARAGRAPH_WIDTH then
      rows[#rows] = longer
    else
      table.insert(rows, word)
    end
  end
  return vim.tbl_map(function(row)
    return plain(row, group)
  end, rows)
end

M.plain, M.paragraph, M.VERDICT_GROUPS = plain, paragraph, VERDICT_GROUPS

---@param run kuroda.Run
---@return kuroda.Line[]
local function heading(run)
  local chunks = {
    { run.word == "" and "ε" or run.word, "Title" },
    { " is " },
    { run.verdict, VERDICT_GROUPS[run.verdict] },
    { run.engine == "none" and "" or (" (%s)"):format(run.engine), "Comment" },
  }
  local lines = vim.list_extend({ { chunks = chunks } }, paragraph(run.reason))
  vim.list_extend(lines, paragraph(run.closest and run.closest.sentence or ""))
  for _, suspect in ipairs(run.suspects or {}) do
    local text = "Suspect: `%s` on line %d, since %s."
    vim.list_extend(lines, paragraph(text:format(suspect.rule, suspect.line, suspect.reason)))
  end
  return vim.list_extend(lines, paragraph(run.account, "Comment"))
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
  return { chunks = chunks, rule = step.ranges and step.ranges[1] }
end

--- A line for each step.
---@param steps kuroda.Step[]
---@param total? integer the highest number that may come
---@return kuroda.Line[]
function M.steps(steps, total)
  local widths = vim.tbl_map(form_width, steps)
  local widest = math.min(WIDEST_ALIGNED_FORM, math.max(0, unpack(widths)))
  return vim.tbl_map(function(step)
    return step_line(step, #tostring(total or steps[#steps].number), widest)
  end, steps)
end

---@param shown kuroda.Page
---@param row? integer the last one that is filled; by default all are
---@return integer index into the page's rows
function M.row_index(shown, row)
  for index, each in ipairs(shown.rows) do
    if each.number == row then
      return index
    end
  end
  return #shown.rows
end

---@param shown kuroda.Page
---@param total integer
---@param place kuroda.Place
---@return kuroda.Line[]
local function page_lines(shown, total, place)
  local index = M.row_index(shown, place.row)
  local row = index < #shown.rows and shown.rows[index] or nil
  local counter = (total > 1 and ("   page %d of %d"):format(shown.number, total) or "")
    .. (row and ("   row %d of %d"):format(row.number, shown.rows[#shown.rows].number) or "")
  local title = { { shown.title, "Title" }, { counter, "Comment" } }
  local lines = { { chunks = title, rule = shown.ranges[1], takes_cursor = place.page and "zt" } }
  vim.list_extend(lines, paragraph(row and row.caption or table.concat(shown.explanation, " ")))
  for _, pieces in ipairs(shown.lines) do
    local chunks = vim.tbl_map(function(piece)
      return { piece.text, STYLE_GROUPS[piece.style or ""], key = piece.key }
    end, pieces)
    table.insert(lines, { chunks = chunks, rule = shown.ranges[1] })
  end
  lines[#lines].ends_picture = true
  local moves = type(shown.later) == "number" and " < and > show other symbols." or ""
  return vim.list_extend(lines, paragraph(table.concat(shown.notes, " ") .. moves, "Comment"))
end

--- The pages near the one that is shown.
---@param chart kuroda.Chart
---@return kuroda.Line[]
local function outline(chart)
  local lines = {}
  for _, entry in ipairs(chart.outline) do
    if chart.leading > 0 and entry.page == chart.leading + 1 then
      table.insert(lines, plain("  Not on the way to the answer:", "Comment"))
    end
    local lead = entry.page == chart.page.number and "▸ " or "  "
    local chunks = { { lead .. entry.label .. "   ", #entry.pieces > 0 and "LineNr" or nil } }
    for _, piece in ipairs(entry.pieces) do
      local produced = piece.produced and "KurodaProduced" or nil
      table.insert(chunks, { piece.text, piece.rewritten and "KurodaRewritten" or produced })
    end
    table.insert(chunks, { "   " .. entry.remark, "Comment" })
    table.insert(lines, { chunks = chunks, opens = entry.page })
  end
  return lines
end

---@param chart kuroda.Chart
---@param place kuroda.Place
---@return kuroda.Line[]
function M.chart(chart, place)
  local run = chart.result
  local lines = heading(run)
  if type(run.offer) == "table" then
    table.insert(lines, plain(("m gives it %s."):format(run.offer.label)))
  elseif type(chart.offer) == "table" then
    table.insert(lines, plain(("m gives %s %s."):format(run.algorithm, chart.offer.label)))
  end
  table.insert(lines, plain(""))
  if type(chart.page) ~= "table" then
    return vim.list_extend(lines, { plain("This run has no chart.") })
  end
  vim.list_extend(lines, page_lines(chart.page, chart.total, place))
  vim.list_extend(lines, { plain(""), plain(run.algorithm, "Title") })
  vim.list_extend(lines, paragraph(type(chart.guide) == "string" and chart.guide or ""))
  return chart.total > 1 and vim.list_extend(vim.list_extend(lines, { plain("") }), outline(chart))
    or lines
end

---@param steps integer
---@param opens integer
---@return kuroda.Line[]
local function fold(steps, opens)
  local text = ("⋮ %d %s not shown; <CR> goes there"):format(
    steps,
    steps == 1 and "step" or "steps"
  )
  return steps > 0 and { { chunks = { { text, "Comment" } }, opens = opens } } or {}
end

---@param run kuroda.Run
---@param window { total: integer, steps: kuroda.Step[] }
---@param wanted? integer the step for the cursor
---@return kuroda.Line[]
function M.derivation(run, window, wanted)
  local lines, steps = vim.list_extend(heading(run), { plain("") }), window.steps
  if run.closest then
    table.insert(lines, plain("Closest derivation", "Title"))
  end
  local first, last = steps[1].number, steps[#steps].number
  vim.list_extend(lines, fold(first - 1, first - 1))
  for index, line in ipairs(M.steps(steps, window.total)) do
    line.takes_cursor = steps[index].number == wanted and "zz" or nil
    table.insert(lines, line)
  end
  return vim.list_extend(lines, fold(window.total - last, last + 1))
end

return M
