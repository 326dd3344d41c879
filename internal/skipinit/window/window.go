// Package window leaves the window's slowest libraries uninitialised in a process that runs a command.
// Together they take longer to start than a small model takes to check. Only main may import it,
// and it may name no package that the command line imports, which a test of main checks.
package window

import (
	"os"
	_ "unsafe" // for go:linkname

	"mayhap/internal/skipinit"
)

//go:linkname translations fyne.io/fyne/v2/lang..inittask
var translations skipinit.Task

//go:linkname markdownTables github.com/yuin/goldmark/util..inittask
var markdownTables skipinit.Task

//go:linkname markdownParser github.com/yuin/goldmark/parser..inittask
var markdownParser skipinit.Task

//go:linkname charts gonum.org/v1/plot..inittask
var charts skipinit.Task

//go:linkname chartFonts codeberg.org/go-latex/latex/font/ttf..inittask
var chartFonts skipinit.Task

// IsSkipped is set if this process cannot open the window.
var IsSkipped = len(os.Args) > 1 && isCommand(os.Args[1])

func init() {
	if IsSkipped {
		skipinit.Skip(&translations, &markdownTables, &markdownParser, &charts, &chartFonts)
	}
}

// isCommand reports whether a command line with this first argument is sure to open no window.
// The command line takes a bare word for a command, unless a file has that name.
func isCommand(first string) bool {
	switch first {
	case "--version", "-v", "--help", "-h":
		return true
	}
	for i, c := range first {
		if c == '.' || c == '/' || c == '\\' || c == '-' && i == 0 {
			return false
		}
	}
	_, err := os.Stat(first)
	return err != nil
}
