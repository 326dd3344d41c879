//go:build headless

// Mayhap is a workbench for behaviour models that may still be partial. This is
// its command line alone, without Fyne or Graphviz.
package main

import (
	"os"

	"mayhap/app/cli"
	"mayhap/internal/hugepage"
	_ "mayhap/internal/hugepage/firststep"
)

func main() {
	hugepage.AdviseHeap()
	os.Exit(cli.Main(nil))
}
