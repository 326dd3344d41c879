//go:build e2e

// Package probe lets a test ask the running program where its controls are. Only a program
// built with the tag e2e has it. It imports Fyne's test package, which can look inside widgets.
package probe

import (
	"encoding/json"
	"image"
	"os"
	"os/signal"
	"syscall"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"

	"mayhap/views/graph"
	"mayhap/views/host/hosttest"
	"mayhap/views/parts"
)

// Request is the signal that Serve answers.
const Request = syscall.SIGUSR1

// Control is something that the user can read or click.
type Control struct {
	// Name is its words. A canvas is "drawing", and a node on it is "state" and its label.
	Name string
	// Box is its place in the window.
	Box              image.Rectangle
	Button, Disabled bool
}

// Serve answers each Request from then on with a line of JSON on standard output, which lists the reachable controls.
func Serve() {
	requests := make(chan os.Signal, 1)
	signal.Notify(requests, Request)
	go func() {
		for range requests {
			var all []Control
			fyne.DoAndWait(func() { all = controls(fyne.CurrentApp().Driver()) })
			_ = json.NewEncoder(os.Stdout).Encode(all) // a test that has gone needs no answer
		}
	}()
}

func controls(driver fyne.Driver) []Control {
	var all []Control
	for _, o := range hosttest.Reachable(driver.AllWindows()[0]) {
		add := func(name string, at fyne.Position, size fyne.Size) {
			corner := driver.AbsolutePositionForObject(o).Add(at)
			button, isButton := o.(*widget.Button)
			box := image.Rectangle{Min: pixel(corner), Max: pixel(corner.Add(size))}
			all = append(all, Control{name, box, isButton, isButton && button.Disabled()})
		}
		if name := nameOf(o); name != "" {
			add(name, fyne.Position{}, o.Size())
		}
		if drawing, ok := o.(*graph.Canvas); ok {
			for _, node := range drawing.Scene().Nodes {
				centre, _ := drawing.PositionOf(node.ID)
				add("state "+node.Label, centre, fyne.Size{})
			}
		}
	}
	return all
}

func nameOf(o fyne.CanvasObject) string {
	switch o := o.(type) {
	case *widget.Button:
		return o.Text
	case *parts.Row:
		return o.Item.Text
	case *canvas.Text:
		return o.Text
	case *graph.Canvas:
		return "drawing"
	}
	return ""
}

func pixel(p fyne.Position) image.Point { return image.Pt(int(p.X), int(p.Y)) }
