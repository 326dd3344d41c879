//go:build !headless

// Mayhap is a workbench for behaviour models that may still be partial. With no
// subcommand it opens its window. The headless build tag leaves the window out.
package main

import (
	"errors"
	"os"
	"runtime"

	"fyne.io/fyne/v2"
	fyneapp "fyne.io/fyne/v2/app"

	"mayhap/app"
	"mayhap/app/cli"
	"mayhap/internal/hugepage"
	_ "mayhap/internal/plainlocale"
	"mayhap/views/graph/layout"
)

func main() {
	hugepage.AdviseHeap()
	// A layout runs in a copy of this program, so that it can be killed.
	layout.Serve()
	os.Exit(cli.Main(openWindow))
}

func openWindow(files []string) error {
	if runtime.GOOS == "linux" && os.Getenv("DISPLAY") == "" {
		return errors.New("there is no display for the window; mayhap --help lists the commands, which need none")
	}
	// A plain go build does not embed FyneApp.toml.
	const id = "app.mayhap.Mayhap"
	migrations := map[string]bool{"fyneDo": true}
	fyneapp.SetMetadata(fyne.AppMetadata{ID: id, Name: "Mayhap", Version: cli.Version(), Migrations: migrations})
	app.Run(fyneapp.NewWithID(id), files)
	return nil
}
