-- :checkhealth kuroda
local M = {}

local health = vim.health

--- The release's archive for this machine, with `*` for its version.
---@return string
local function archive()
  local system = vim.uv.os_uname()
  if vim.fn.has("win32") == 1 then
    return "kuroda-*-x86_64-pc-windows-msvc.zip"
  end
  return ("kuroda-*-%s-%s.tar.gz"):format(
    system.machine == "arm64" and "aarch64" or system.machine,
    system.sysname == "Darwin" and "apple-darwin" or "unknown-linux-musl"
  )
end

---@return string[]
local function ways_to_install()
  return {
    ("Without Rust: unpack a release's `%s`, and put its `bin` folder on $PATH."):format(archive()),
    "Or install that release's wheel for this machine: `pipx install FILE.whl`.",
    "With Rust: run `cargo install --locked --path server` in Kuroda's source.",
    "If you have the program, name it in `cmd`. :help kuroda-install",
  }
end

local function check_program()
  local server = require("kuroda.server")
  local program = server.program()
  if not program then
    return health.info("`cmd` is a function, so the program cannot be checked")
  elseif vim.fn.executable(program) == 0 then
    return health.error(("`%s` was not found"):format(program), ways_to_install())
  end
  local path = vim.fn.exepath(program)
  local started, process = pcall(vim.system, { path, "--version" }, { text = true })
  local answer = started and process:wait(5000)
  local version = answer and answer.code == 0 and answer.stdout:match("^kuroda %S+")
  if version then
    health.ok(("%s at %s"):format(version, path))
  else
    health.error(path .. " does not answer `--version` as Kuroda does", ways_to_install())
  end
end

local function check_client()
  if not require("kuroda.server").is_enabled() then
    health.warn("The server is disabled", 'Call vim.lsp.enable("kuroda").')
  elseif #require("kuroda.server").clients() > 0 then
    health.ok("The server is running, with the engine " .. require("kuroda.engine").current())
  else
    health.info("The server is not running. It starts when a .kgr file is opened.")
  end
  health.info("Log: " .. vim.lsp.log.get_filename())
end

local function check_parser()
  local parser = require("kuroda.parser")
  local fault = parser.fault()
  if not fault then
    health.ok("The parser and its queries load")
  elseif parser.is_built() then
    health.warn("Not in use: " .. fault, "Run :Kuroda build-parser and restart Neovim.")
  else
    health.info("Not built, so a syntax file gives the colours. :Kuroda build-parser builds it.")
  end
end

function M.check()
  health.start("Language server")
  if vim.fn.has("nvim-0.11") == 0 then
    return health.error("Kuroda needs Neovim 0.11 or later")
  end
  check_program()
  check_client()
  health.start("Tree-sitter (optional)")
  check_parser()
end

return M
