//go:build !headless

package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

// session mends a slip that the server has marked, goes to the definition, and completes a name.
const session = `
local function await(done) assert(vim.wait(60000, done), "waited in vain") end
await(function() return #vim.diagnostic.get(0) > 0 end)
print("marked: " .. vim.diagnostic.get(0)[1].message)
vim.api.nvim_buf_set_lines(0, 1, 2, true, { "||ROOM = (LAMP)." })
await(function() return #vim.diagnostic.get(0) == 0 end)
vim.api.nvim_win_set_cursor(0, { 2, 12 })
local place = vim.lsp.util.make_position_params()
local offered = vim.lsp.buf_request_sync(0, "textDocument/completion", place, 60000)[1].result
print("offered: " .. offered[1].label .. " by " .. vim.bo.omnifunc)
vim.cmd("normal gd")
await(function() return vim.api.nvim_win_get_cursor(0)[1] == 1 end)
print("went to the definition")
`

func TestTheManualsLinesSetUpNeovim(t *testing.T) {
	if _, err := exec.LookPath("nvim"); err != nil {
		t.Skip("Neovim is not installed")
	}
	u := newUser(t)
	manual, err := os.ReadFile("docs/cli.md")
	u.must(err)
	_, lines, _ := strings.Cut(string(manual), "```lua\n")
	lines, _, _ = strings.Cut(lines, "```")
	u.write(".config/nvim/init.lua", lines)
	u.write("session.lua", session)
	u.write("room.lts", "LAMP = (on -> off -> LAMP).\n||ROOM = (LAMB).\n")
	u.run(`mkdir bin; ln -s "$mayhap" bin/mayhap; PATH=$HOME/bin:$PATH nvim --headless room.lts "+luafile session.lua" "+qa!"`,
		0, "did you mean LAMP?", "offered: LAMP by v:lua.vim.lsp.omnifunc", "went to the definition")
}
