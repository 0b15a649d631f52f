-- The optional tree-sitter parser. Without it, syntax/kuroda.vim gives the colours.
local notify = require("kuroda.notify")

local M = {}

local this_file = assert(vim.uv.fs_realpath(debug.getinfo(1, "S").source:sub(2)))
local plugin = vim.fn.fnamemodify(this_file, ":h:h:h")
local grammar = vim.fs.joinpath(vim.fn.fnamemodify(plugin, ":h:h"), "grammar-syntax")
local sources = vim.fs.joinpath(grammar, "src")
local library = vim.fs.joinpath(plugin, "parser", "kuroda.so")

---@return boolean
function M.is_built()
  return #vim.api.nvim_get_runtime_file("parser/kuroda.*", false) > 0
end

--- queries/kuroda is a link, of which Git on Windows makes a text file.
---@return vim.treesitter.Query?
local function highlights()
  local original = vim.fs.joinpath(grammar, "queries", "highlights.scm")
  local is_linked = #vim.treesitter.query.get_files("kuroda", "highlights") > 0
  if not is_linked and vim.uv.fs_stat(original) then
    vim.treesitter.query.set("kuroda", "highlights", table.concat(vim.fn.readfile(original), "\n"))
  end
  return vim.treesitter.query.get("kuroda", "highlights")
end

--- Why the parser cannot highlight; nil if it can.
---@return string?
function M.fault()
  if not M.is_built() then
    return "the parser is not built"
  end
  local loaded, query = pcall(highlights)
  if not loaded then
    return "the parser does not load, or is older than its queries"
  elseif not query then
    return "queries/kuroda/highlights.scm is missing"
  end
end

---@param buffer integer
function M.highlight(buffer)
  if not M.fault() then
    vim.treesitter.start(buffer, "kuroda")
  end
end

--- Windows seldom has a `cc`.
---@return string
local function default_compiler()
  return vim.iter({ "cc", "gcc", "clang" }):find(function(name)
    return vim.fn.executable(name) == 1
  end) or "cc"
end

---@return string? failure
local function compile()
  local source = vim.fs.joinpath(sources, "parser.c")
  if not vim.uv.fs_stat(source) then
    return source .. " is missing. Load the plugin from a whole copy of Kuroda's source."
  end
  local command = vim.split(vim.env.CC or default_compiler(), " ", { trimempty = true })
  if vim.fn.executable(command[1] or "") == 0 then
    return "no C compiler was found. Install one, or name it in $CC."
  end
  local folder = vim.fs.dirname(library)
  if not pcall(vim.fn.mkdir, folder, "p") then
    return folder .. " cannot be created."
  end
  -- Overwriting a loaded library would crash the Neovim that uses it, so it is replaced.
  local fresh = vim.fs.joinpath(folder, "building.so")
  vim.list_extend(command, { "-shared", "-fPIC", "-O2", "-I", sources, source, "-o", fresh })
  local compiler = vim.system(command, { text = true }):wait()
  if compiler.code ~= 0 then
    return "the C compiler failed.\n" .. vim.trim(compiler.stderr)
  end
  -- Windows lets a loaded library be renamed, but neither replaced nor removed.
  local old = vim.fs.joinpath(folder, "old.so")
  vim.uv.fs_rename(library, old)
  vim.uv.fs_unlink(old)
  return select(2, vim.uv.fs_rename(fresh, library))
end

--- Compiles the parser into the plugin's folder. It waits, so a plugin manager can call it.
function M.build()
  local was_built = M.is_built()
  local failure = compile()
  if failure then
    return notify.problem("the parser was not built: " .. failure)
  elseif was_built then
    return notify.info("The parser is rebuilt. Restart Neovim to use it.")
  end
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.bo[buffer].filetype == "kuroda" then
      M.highlight(buffer)
    end
  end
  notify.info("The parser is built.")
end

return M
