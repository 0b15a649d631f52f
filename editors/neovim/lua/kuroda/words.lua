-- The shortest words of a language, as a list in which each can be run or added as a test.
local attention = require("kuroda.attention")
local new_test = require("kuroda.new_test")
local notify = require("kuroda.notify")
local run_view = require("kuroda.run")
local server = require("kuroda.server")
local split = require("kuroda.split")

local M = {}

local FEWEST_WORDS = 20
local HINT = "<CR> run  a add as test  m more words  q close"

---@class kuroda.Listed
---@field word string
---@field length string
---@field isTest boolean

---@param buffer integer the grammar
---@param count? integer
function M.show(buffer, count)
  local text, is_waiting = vim.api.nvim_buf_get_lines(buffer, 0, -1, true), attention.watch()
  local arguments = { count = count, quiet = true }
  server.execute(buffer, "kuroda.shortestWords", arguments, function(list, client)
    local lines, widest = { { chunks = { { list.title, "Title" } } } }, 0
    for _, entry in ipairs(list.entries) do
      widest = math.max(widest, #entry.length)
    end
    for _, entry in ipairs(list.entries) do
      local length = (" "):rep(widest - #entry.length) .. entry.length .. "   "
      local remark = entry.isTest and "   a test" or ""
      table.insert(
        lines,
        { chunks = { { length, "LineNr" }, { entry.word }, { remark, "Comment" } } }
      )
    end
    if type(list.reason) == "string" then
      table.insert(lines, { chunks = { { list.reason, "Comment" } } })
    end
    ---@param action fun(entry: kuroda.Listed)
    local function with_word(action)
      local entry = list.entries[vim.fn.line(".") - 1]
      if not entry then
        return notify.info("There is no word on this line.")
      end
      action(entry)
    end
    local function run(entry)
      run_view.show("chart", buffer, { word = entry.word })
    end
    local function add(entry)
      if entry.isTest then
        return notify.info(("%s is a test already."):format(entry.word))
      end
      new_test.add(buffer, "accept", entry.word)
    end
    local keys = {
      ["<CR>"] = { "Run the word", with_word, run },
      a = { "Add the word as a test", with_word, add },
      m = { "List more words", M.show, buffer, math.max(FEWEST_WORDS, 2 * #list.entries) },
    }
    local origin = { buffer = buffer, lines = text, encoding = client.offset_encoding }
    split.show({ name = "words", lines = lines, hint = HINT, keys = keys }, origin, is_waiting())
  end)
end

return M
