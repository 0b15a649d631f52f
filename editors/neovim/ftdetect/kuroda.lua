vim.filetype.add({ extension = { kgr = "kuroda" } })
