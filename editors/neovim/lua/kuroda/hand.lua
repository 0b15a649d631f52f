-- Deriving by hand, in the split. The moves are kept here, and the server says what comes of them.
local attention = require("kuroda.attention")
local hand_page = require("kuroda.hand_page")
local new_test = require("kuroda.new_test")
local notify = require("kuroda.notify")
local page = require("kuroda.page")
local server = require("kuroda.server")
local split = require("kuroda.split")

local M = {}

local namespace = vim.api.nvim_create_namespace("kuroda.hand")

local HINT = "<CR> apply  u undo  U start again  %sgd rule  q close"

---@class kuroda.Derivation
---@field buffer integer the grammar
---@field goal? string
---@field moves kuroda.Move[] also those that an edit has ruled out, until the next move
---@field way kuroda.Move[]
---@field asked integer counts the questions, so that a slow answer does not replace a later one
---@field shown? integer the split's buffer

--- Marks in the form what the move under the cursor would rewrite.
---@param lines kuroda.HandLine[]
local function mark_place(lines)
  vim.api.nvim_buf_clear_namespace(0, namespace, 0, -1)
  local choice = lines[vim.fn.line(".")].choice
  for row, line in ipairs(choice and lines or {}) do
    local column = 0
    for _, chunk in ipairs(line.chunks) do
      local group = vim.list_contains(choice.symbols, chunk.key) and "KurodaSource"
        or vim.list_contains(choice.along, chunk.key) and "KurodaPartner"
      if group then
        local mark = { end_col = column + #chunk[1], hl_group = group, priority = 5000 }
        vim.api.nvim_buf_set_extmark(0, namespace, row - 1, column, mark)
      end
      column = column + #chunk[1]
    end
  end
end

local refresh

---@param derivation kuroda.Derivation
---@param view kuroda.Hand
---@param lines kuroda.HandLine[]
---@param origin kuroda.Origin
---@return kuroda.Keys
local function keys_of(derivation, view, lines, origin)
  local reach = page.given(view.reach) or {}
  ---@param count? integer how many moves stay
  local function keep(count)
    if not count then
      return notify.info("There is nothing to go back to.")
    end
    local undone = derivation.moves[math.max(0, count) + 1]
    derivation.moves = vim.list_slice(derivation.moves, 1, math.min(count, #view.moves))
    refresh(derivation, {}, undone)
  end
  local function apply()
    local line = lines[vim.fn.line(".")]
    if line.choice then
      derivation.moves = vim.list_extend(vim.list_slice(view.moves), { line.choice.move })
      refresh(derivation, {}, { rule = line.choice.move.rule })
    elseif line.moves then
      keep(line.moves)
    else
      notify.info("There is no move on this line.")
    end
  end
  local function undo()
    keep(math.min(#derivation.moves, #view.moves) - vim.v.count1)
  end
  ---@param offer? kuroda.Offer
  local function ask(offer)
    if not derivation.goal then
      return notify.info("There is no goal. :Kuroda derive {word} sets one.")
    end
    split.hint("Looking for a way to the goal. :Kuroda cancel stops that.")
    local limits = offer and { timeout = offer.timeout, memory = offer.memory } or {}
    refresh(derivation, vim.tbl_extend("error", limits, { ask = true, way = derivation.way }))
  end
  local function add()
    if not page.given(view.newWord) then
      return notify.info("The form is no word that lacks a test.")
    end
    new_test.add(derivation.buffer, "accept", view.newWord)
  end
  local function go_to_rule()
    split.go_to_rule(origin, lines[vim.fn.line(".")].rule)
  end
  return {
    ["<CR>"] = { "Make the move, or go back to the step", apply },
    u = { "Undo {count} moves", undo },
    U = { "Start again", keep, 0 },
    r = { "Ask whether the goal is within reach", ask },
    m = { "Ask again with more time or memory", ask, page.given(reach.offer) },
    b = { "Go back to before the goal was lost", keep, page.given(reach.backTo) },
    a = { "Add the word as a test", add },
    gd = { "Go to the rule", go_to_rule },
  }
end

--- A rule that was missing can be used as soon as it is written.
---@param derivation kuroda.Derivation
local function follow_edits(derivation)
  local seen = vim.b[derivation.buffer].changedtick
  vim.api.nvim_create_autocmd("BufEnter", {
    buffer = derivation.shown,
    callback = function()
      local is_open = vim.api.nvim_buf_is_loaded(derivation.buffer)
      if is_open and vim.b[derivation.buffer].changedtick ~= seen then
        refresh(derivation, {})
      end
    end,
  })
end

---@param derivation kuroda.Derivation
---@param question table
---@param wanted? kuroda.Move the one for the cursor
---@param is_waiting? fun(): boolean
function refresh(derivation, question, wanted, is_waiting)
  local buffer, state = derivation.buffer, { goal = derivation.goal, moves = derivation.moves }
  local text, number = vim.api.nvim_buf_get_lines(buffer, 0, -1, true), derivation.asked + 1
  derivation.asked = number
  local arguments = vim.tbl_extend("error", state, question)
  server.execute(buffer, "kuroda.derive", arguments, function(view, client)
    local is_closed = derivation.shown and not vim.api.nvim_buf_is_valid(derivation.shown)
    if number ~= derivation.asked or is_closed then
      return
    end
    if page.given(view.reach) and view.reach.answer == "yes" then
      derivation.way = view.reach.way
    end
    local origin = { buffer = buffer, lines = text, encoding = client.offset_encoding }
    local lines = hand_page.lines(view, wanted)
    local hint = HINT:format(derivation.goal and "r within reach?  " or "")
    local keys = keys_of(derivation, view, lines, origin)
    local content = { name = "hand", lines = lines, hint = hint, keys = keys }
    derivation.shown = split.show(content, origin, is_waiting and is_waiting())
    if derivation.shown then
      local function mark()
        mark_place(lines)
      end
      vim.api.nvim_win_call(vim.fn.bufwinid(derivation.shown), mark)
      vim.api.nvim_create_autocmd("CursorMoved", { buffer = derivation.shown, callback = mark })
      follow_edits(derivation)
    end
  end)
end

--- By grammar and goal. They outlast the split, in which a run may be looked at meanwhile.
---@type table<integer, table<string|false, kuroda.Derivation>>
local begun = {}

---@param buffer integer the grammar
---@param goal? string
---@return kuroda.Derivation
local function derivation_towards(buffer, goal)
  local all, key = begun[buffer] or {}, goal or false
  all[key] = all[key] or { buffer = buffer, goal = goal, moves = {}, way = {}, asked = 0 }
  begun[buffer], all[key].shown = all, nil
  return all[key]
end

--- Goes on with the derivation towards the goal, or begins one.
--- Without a word, the goal is that of the test on the line, if there is one.
---@param buffer integer the grammar
---@param word? string
---@param line integer counted from 0
function M.start(buffer, word, line)
  local is_waiting = attention.watch()
  server.execute(buffer, "kuroda.listTests", {}, function(tests)
    local test = vim.iter(tests):find(function(each)
      return each.range.start.line == line
    end)
    local goal = word or test and test.word
    refresh(derivation_towards(buffer, goal), {}, nil, is_waiting)
  end)
end

return M
