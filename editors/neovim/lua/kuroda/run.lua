-- A run in the split: its derivation and its chart, fetched a window or a page at a time.
local attention = require("kuroda.attention")
local notify = require("kuroda.notify")
local page = require("kuroda.page")
local server = require("kuroda.server")
local split = require("kuroda.split")

local M = {}

local given = page.given

local namespace = vim.api.nvim_create_namespace("kuroda.pointing")

local KEYS = {
  derivation = "c chart  ]] [[ more steps  {n}p step  <CR> rule  q close",
  chart = "d derivation  ]] [[ page  {n}p page  + - row  K item  <CR> rule  q close",
}

--- Counts what is asked for the split, so that a slow answer does not replace a later one.
local asked = 0

---@class kuroda.Opened
---@field number integer by which the server knows the run
---@field result kuroda.Run
---@field subject table what was asked for
---@field origin kuroda.Origin

---@class kuroda.Place
---@field step? integer
---@field page? integer
---@field row? integer
---@field symbol? integer
---@field timeout? number
---@field memory? number

---@param buffer integer the grammar
---@param command string
---@param arguments table
---@param on_result fun(result: any, client: vim.lsp.Client)
local function ask(buffer, command, arguments, on_result)
  asked = asked + 1
  local number = asked
  server.execute(buffer, command, arguments, function(result, client)
    if number == asked then
      on_result(result, client)
    end
  end)
end

---@param lines kuroda.Line[]
---@return string? key of the item under the cursor
local function key_at_cursor(lines)
  local row, column = unpack(vim.api.nvim_win_get_cursor(0))
  for _, chunk in ipairs(lines[row].chunks) do
    column = column - #chunk[1]
    if column < 0 then
      return chunk.key
    end
  end
end

--- Marks the items and cells that an item came from.
---@param lines kuroda.Line[]
---@param item? kuroda.Item
local function mark_sources(lines, item)
  vim.api.nvim_buf_clear_namespace(0, namespace, 0, -1)
  for row, line in ipairs(item and lines or {}) do
    local column = 0
    for _, chunk in ipairs(line.chunks) do
      local group = vim.list_contains(item.sources, chunk.key) and "KurodaSource"
        or vim.list_contains(item.partners, chunk.key) and "KurodaPartner"
      if chunk.key and group then
        local mark = { end_col = column + #chunk[1], hl_group = group, priority = 5000 }
        vim.api.nvim_buf_set_extmark(0, namespace, row - 1, column, mark)
      end
      column = column + #chunk[1]
    end
  end
end

local show_derivation, show_chart

--- Opens the split, with a view's own keys and those that both views have.
---@param opened kuroda.Opened
---@param view "derivation"|"chart"
---@param lines kuroda.Line[]
---@param is_waiting? fun(): boolean
---@param keys kuroda.Keys
---@return integer? buffer
local function open(opened, view, lines, is_waiting, keys)
  keys.d = { "Show the derivation", show_derivation, opened, {} }
  keys.c = { "Show the chart", show_chart, opened, {} }
  local content = { name = view, lines = lines, hint = KEYS[view], keys = keys }
  return split.show(content, opened.origin, is_waiting and is_waiting())
end

---@param opened kuroda.Opened
---@param place kuroda.Place
---@param is_waiting? fun(): boolean
function show_derivation(opened, place, is_waiting)
  if not given(opened.result.steps) and not opened.result.closest then
    return show_chart(opened, {}, is_waiting)
  end
  local arguments = { run = opened.number, step = place.step or 0 }
  ask(opened.origin.buffer, "kuroda.showSteps", arguments, function(window)
    local lines = page.derivation(opened.result, window, place.step)
    local function go(step)
      if step >= 0 and step <= window.total then
        show_derivation(opened, { step = step })
      end
    end
    local first, last = window.steps[1].number, window.steps[#window.steps].number
    open(opened, "derivation", lines, is_waiting, {
      ["]]"] = { "Later steps", go, last + 1 },
      ["[["] = { "Earlier steps", go, first - 1 },
      p = {
        "Go to step {count}",
        function()
          go(math.min(vim.v.count, window.total))
        end,
      },
      ["<CR>"] = {
        "Go to the step's rule, or open a fold",
        function()
          local line = lines[vim.fn.line(".")]
          if line.opens then
            return go(line.opens)
          end
          split.go_to_rule(opened.origin, line.rule)
        end,
      },
    })
  end)
end

--- The keys that lead to other pages, rows and symbols, and to a larger budget.
---@param opened kuroda.Opened
---@param chart kuroda.Chart
---@param place kuroda.Place
---@return kuroda.Keys
local function stepping_keys(opened, chart, place)
  local shown = given(chart.page) or { number = 0, rows = {} }
  local function turn_to(number)
    show_chart(opened, { page = math.max(1, math.min(chart.total, number)) })
  end
  local function turn(direction)
    turn_to(shown.number + direction * vim.v.count1)
  end
  local function fill(direction)
    local index = page.row_index(shown, place.row) + direction * vim.v.count1
    local row = shown.rows[math.max(1, math.min(#shown.rows, index))]
    show_chart(opened, { page = shown.number, row = row and row.number, symbol = place.symbol })
  end
  local function move(symbol)
    show_chart(opened, { page = shown.number, symbol = given(symbol) or place.symbol })
  end
  local function give_more()
    local offer = given(chart.result.offer) or given(chart.offer)
    if not offer then
      return notify.info("Nothing has run out of time or memory.")
    end
    notify.info(("Running with %s. :Kuroda cancel stops it."):format(offer.label))
    local limits = { timeout = offer.timeout, memory = offer.memory }
    if given(chart.result.offer) then
      M.show("chart", opened.origin.buffer, vim.tbl_extend("force", opened.subject, limits))
    else
      show_chart(opened, limits)
    end
  end
  return {
    ["]]"] = { "Next page", turn, 1 },
    ["[["] = { "Previous page", turn, -1 },
    p = {
      "Go to page {count}",
      function()
        turn_to(vim.v.count1)
      end,
    },
    ["+"] = { "One row more", fill, 1 },
    ["-"] = { "One row less", fill, -1 },
    [">"] = { "Later symbols of a long word", move, shown.later },
    ["<"] = { "Earlier symbols of a long word", move, shown.earlier },
    m = { "Run with more time or memory", give_more },
  }
end

---@param opened kuroda.Opened
---@param place kuroda.Place
---@param is_waiting? fun(): boolean
function show_chart(opened, place, is_waiting)
  local arguments = vim.tbl_extend("error", place, { run = opened.number })
  ask(opened.origin.buffer, "kuroda.showPage", arguments, function(chart)
    opened.result = chart.result
    local lines, keys = page.chart(chart, place), stepping_keys(opened, chart, place)
    ---@return kuroda.Item?
    local function item_at_cursor()
      return given(chart.page) and chart.page.items[key_at_cursor(lines) or ""]
    end
    keys.K = {
      "Say where the item came from",
      function()
        local why = (item_at_cursor() or { why = "There is no item under the cursor." }).why
        vim.lsp.util.open_floating_preview({ why }, "", { max_width = 72 })
      end,
    }
    keys["<CR>"] = {
      "Go to the item's rule, or to the page",
      function()
        local line, item = lines[vim.fn.line(".")], item_at_cursor()
        if line.opens then
          return show_chart(opened, { page = line.opens })
        end
        split.go_to_rule(opened.origin, item and item.ranges[1] or line.rule)
      end,
    }
    local buffer = open(opened, "chart", lines, is_waiting, keys)
    if buffer then
      vim.api.nvim_create_autocmd("CursorMoved", {
        buffer = buffer,
        callback = function()
          local item = item_at_cursor()
          mark_sources(lines, item)
          split.hint(item and item.why or KEYS.chart)
        end,
      })
    end
  end)
end

--- Runs a word, or the test on a line, and shows it in the split.
---@param view? "derivation"|"chart" by default the chart, but for a word that is missing
---@param buffer integer the grammar
---@param subject table
function M.show(view, buffer, subject)
  local lines, is_waiting = vim.api.nvim_buf_get_lines(buffer, 0, -1, true), attention.watch()
  ask(buffer, "kuroda.openRun", subject, function(result, client)
    local origin = { buffer = buffer, lines = lines, encoding = client.offset_encoding }
    local opened = { number = result.run, result = result, subject = subject, origin = origin }
    local is_missing = result.expected == "accept" and result.closest ~= nil
    local show = (view == "derivation" or not view and is_missing) and show_derivation or show_chart
    show(opened, {}, is_waiting)
  end)
end

return M
