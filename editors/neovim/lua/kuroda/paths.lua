-- The files that an argument names. Neither expand() nor glob() is used, since both would run
-- backticks in a shell.
local M = {}

-- On Windows a backslash separates folders, and two start the name of a server.
local ESCAPED = vim.fn.has("win32") == 1 and "\\(%s)" or "\\([%s\\])"

--- `*` and `?` count in the last part of the path. Hidden files need their dot, as in a shell.
---@param path string
---@return string[] paths the path itself if nothing matches
local function matches(path)
  local folder, wanted = vim.fs.dirname(path), vim.fs.basename(path)
  if vim.uv.fs_stat(path) or not wanted:find("[*?]") then
    return { path }
  end
  local pattern = vim.fn.escape(wanted, "\\"):gsub("[*?]", { ["*"] = [[\.\*]], ["?"] = [[\.]] })
  local case = vim.o.fileignorecase and [[\c]] or [[\C]]
  local regex, found = vim.regex(case .. [[\V\^]] .. pattern .. [[\$]]), {}
  for name, kind in vim.fs.dir(folder) do
    local is_hidden = name:find("^%.") and not wanted:find("^%.")
    if kind ~= "directory" and not is_hidden and regex:match_str(name) then
      table.insert(found, vim.fs.joinpath(folder, name))
    end
  end
  table.sort(found)
  return #found > 0 and found or { path }
end

--- Splits at the spaces that no backslash precedes.
---@param typed string
---@return string[]
local function words_of(typed)
  return vim.fn.split(typed, [[\\\@<!\s\+]], true)
end

---@param word string with `~` and the backslashes of completion
---@return string
local function path_of(word)
  return word == "%" and vim.api.nvim_buf_get_name(0) or vim.fs.abspath((word:gsub(ESCAPED, "%1")))
end

---@param typed string one path as it is, or several with their spaces escaped
---@return string[]
function M.named(typed)
  if vim.uv.fs_stat(vim.fs.abspath(typed)) then
    return { vim.fs.abspath(typed) }
  end
  local paths, seen = {}, { [""] = true }
  for _, word in ipairs(words_of(typed)) do
    for _, path in ipairs(matches(path_of(word))) do
      if not seen[path] then
        seen[path] = true
        table.insert(paths, path)
      end
    end
  end
  return paths
end

---@param typed string
---@return string[]
function M.complete(typed)
  local words = words_of(typed)
  return vim.tbl_map(function(path)
    return vim.fn.escape(path, " ")
  end, vim.fn.getcompletion(words[#words], "file"))
end

return M
