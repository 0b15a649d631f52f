std = "luajit"
max_line_length = 100
read_globals = { "vim" }
-- The parts of `vim` that are meant to be assigned to.
globals = { "vim.b", "vim.bo", "vim.g", "vim.v", "vim.wo" }
