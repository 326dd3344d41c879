//go:build !headless

// Mayhap is a workbench for behaviour models that may still be partial. With no
// subcommand it opens its window. The headless build tag leaves the window out.
package main

import (
	"errors"
	"os"

	"fyne.io/fyne/v2"
	fyneapp "fyne.io/fyne/v2/app"

	"mayhap/app"
	"mayhap/app/cli"
	"mayhap/internal/display"
	"mayhap/internal/hugepage"
	_ "mayhap/internal/hugepage/firststep"
	_ "mayhap/internal/plainlocale"
	"mayhap/internal/skipinit/window"
	"mayhap/views/graph/layout"
)

func main() {
	hugepage.AdviseHeap()
	// A layout runs in a copy of this program, so that it can be killed.
	layout.Serve()
	os.Exit(cli.Main(openWindow))
}

func openWindow(files []string) error {
	if window.IsSkipped {
		return errors.New("write ./" + os.Args[1] + " to open a file of that name")
	}
	err := display.Missing()
	if err == nil {
		err = tryOpenGL()
	}
	if err != nil {
		display.Alert(err.Error())
		return err
	}
	// A plain go build does not embed FyneApp.toml. The ID is left out, because with one Fyne
	// keeps a file of preferences, which we do not use, and trips over it at every exit.
	migrations := map[string]bool{"fyneDo": true}
	fyneapp.SetMetadata(fyne.AppMetadata{Name: "Mayhap", Version: cli.Version(), Migrations: migrations})
	fyneApp := fyneapp.NewWithID("")
	stopAnimations(fyneApp.Settings())
	app.Run(fyneApp, thisDesktop(), files)
	return nil
}
