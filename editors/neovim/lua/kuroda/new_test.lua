-- Adds a test comment to a grammar.
local notify = require("kuroda.notify")
local server = require("kuroda.server")

local M = {}

--- Writes the test after the last one, or else as a paragraph at the end.
---@param buffer integer
---@param keyword "accept"|"reject"
---@param word string
function M.add(buffer, keyword, word)
  local comment = ("// %s: %s"):format(keyword, word)
  server.execute(buffer, "kuroda.listTests", {}, function(tests)
    local function has_word(test)
      return test.word == word
    end
    -- The key may have been pressed twice, before the server heard of the first line.
    local is_written = vim.list_contains(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), comment)
    if is_written or vim.iter(tests):any(has_word) then
      return notify.info(("%s is a test already."):format(word))
    elseif not vim.bo[buffer].modifiable then
      return notify.problem("the grammar cannot be edited.")
    end
    local last = tests[#tests]
    local row = last and last.range["end"].line + 1 or vim.api.nvim_buf_line_count(buffer)
    vim.api.nvim_buf_set_lines(buffer, row, row, false, last and { comment } or { "", comment })
    notify.info(("Added %s as a test."):format(word))
  end)
end

return M
