// Package graph shows scenes and models in the window. Canvas is the one widget
// behind every drawing, View lays a model out on it, and Pane is the Drawing pane.
// It imports the facade, assets, internal/words, views/host, views/parts and its own subpackages.
package graph

import (
	"image"
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"

	"mayhap/assets"
	"mayhap/views/graph/scene"
	"mayhap/views/host"
)

// Tool is what dragging does. With any tool the wheel zooms, and the middle button pans.
type Tool uint8

// The tools.
const (
	// Browse moves a node or a label, and pans from the background.
	Browse Tool = iota
	// Edit selects. It moves the selection, draws an edge out of the ring round a
	// node (or out of the node, with Shift), and sweeps a box from the background.
	Edit
	// Connect draws an edge out of a node, and pans from the background.
	Connect
)

// Canvas paints a scene, and turns the mouse and keys into events. Like any
// widget it belongs to the UI thread. Every callback may be nil.
type Canvas struct {
	widget.BaseWidget
	Tool Tool
	// FitLimit is the most that Fit enlarges a scene.
	FitLimit float64
	// Placeholder is shown while the scene is empty.
	Placeholder string
	// Footnote is written under the exported picture.
	Footnote string
	// StaysLegible lets Fit show only a part of the scene, where the size setting asks for large labels.
	StaysLegible bool

	OnTap, OnDoubleTap func(scene.Hit)
	// OnSecondaryTap also gets the place in the window, for a menu.
	OnSecondaryTap func(scene.Hit, fyne.Position)
	// OnMoved reports the end of a drag. The nodes have moved in Scene already. For a label there are none.
	OnMoved func(ids []scene.ID)
	// OnConnect reports an edge that was dragged out of a node, and where it was dropped.
	OnConnect func(from scene.ID, to scene.Hit)
	// OnBent, if set, lets an editing tool drag an edge. It reports the end of that, and Scene has the new Bend.
	OnBent func(edge scene.ID)
	// OnRedirect, if set, lets an editing tool drag an arrowhead. It reports where that was dropped.
	OnRedirect func(edge scene.ID, to scene.Hit)
	// OnClipboard gets the shortcuts that cut, copy and paste.
	OnClipboard func(fyne.Shortcut)
	// OnCopy gets the shortcut that copies, unless OnClipboard does.
	OnCopy func()
	// OnArrow, if set, gets the direction of an arrow key, which otherwise pans.
	OnArrow func(direction scene.Point)
	// OnSelect reports that the user changed the selection.
	OnSelect func()
	// OnRefit is called when a change of size is about to fit the scene again.
	OnRefit func()
	// OnDelete reports the Delete or Backspace key.
	OnDelete func()
	// OnHistory gets host.File.Undo or host.File.Redo when the keys ask for one.
	OnHistory func(step func(host.File))
	// OnKey and OnRune get the keys that the canvas has no use for.
	OnKey  func(*fyne.KeyEvent)
	OnRune func(rune)

	scene    *scene.Scene
	marks    scene.Marks
	selected []scene.ID
	camera
	pointer pointer
	frame   frame
	raster  *canvas.Raster
}

// NewCanvas makes an empty canvas.
func NewCanvas() *Canvas {
	c := &Canvas{FitLimit: maxFitZoom, scene: &scene.Scene{}, camera: camera{zoom: 1, fitted: true}}
	c.raster = canvas.NewRaster(func(w, h int) image.Image { return c.Render(w, h) })
	c.raster.ScaleMode = canvas.ImageScaleFastest
	c.raster.SetMinSize(fyne.NewSize(120, 90))
	c.ExtendBaseWidget(c)
	return c
}

// CreateRenderer is Fyne's.
func (c *Canvas) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(c.raster) }

// Resize keeps a fitted drawing fitted, and any other centred. One that is being edited does not lose any part to it.
func (c *Canvas) Resize(size fyne.Size) {
	before, showedAll := c.Frame(), c.Tool != Browse && c.ShowsAll()
	c.BaseWidget.Resize(size)
	c.offset = c.offset.Add(c.Frame().Sub(before).Mul(0.5))
	cropped := showedAll && !c.ShowsAll()
	if !c.fitted && !cropped || c.Frame() == before {
		return
	}
	if c.OnRefit != nil {
		c.OnRefit()
	}
	c.refit()
}

// Scene gives what is shown. After changing it, call SetScene.
func (c *Canvas) Scene() *scene.Scene { return c.scene }

// SetScene shows a scene whose nodes are placed, and takes it over. It is arranged
// first if an edge lacks a route. The view is fitted to it unless the user has zoomed, panned or dragged.
func (c *Canvas) SetScene(s *scene.Scene) {
	if !s.Arranged() {
		s.Arrange()
	}
	c.scene, c.pointer.hover = s, scene.Hit{}
	if edge := c.pointer.start.Edge; edge != "" && s.Edge(edge) == nil {
		c.pointer.gesture, c.pointer.start = panning, scene.Hit{} // what was being dragged has gone
	}
	c.Select(c.selected...)
	if c.fitted {
		c.refit()
	}
}

// Marks gives the highlights.
func (c *Canvas) Marks() scene.Marks { return c.marks }

// SetMarks replaces the highlights. It costs one repaint.
func (c *Canvas) SetMarks(marks scene.Marks) {
	c.marks = marks
	c.repaint()
}

// Picture gives a copy of what is shown, for picture.Write on any goroutine.
func (c *Canvas) Picture() scene.Picture {
	return scene.WithFootnote(scene.Marked{Scene: c.scene.Clone(), Marks: c.marks}, c.Footnote)
}

func (c *Canvas) repaint() {
	c.frame.stale = true
	c.raster.Refresh()
}

// Palette gives the colours that suit the theme in use.
func Palette() scene.Palette {
	palette, paper := scene.Light(), assets.Colours().Paper
	if paper == assets.DarkPalette().Paper {
		palette = scene.Dark()
	}
	palette.Paper = color.RGBA(paper)
	return palette
}
