package graph

import (
	"bytes"
	"context"
	"image/color"
	"io"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/assets"
	"mayhap/core"
	"mayhap/views/graph/clipboard"
	"mayhap/views/graph/picture"
	"mayhap/views/graph/scene"
	"mayhap/views/host"
	"mayhap/views/parts"
)

// MenuButton is a button that drops a menu down.
func MenuButton(label string, icon fyne.Resource, items func() []*fyne.MenuItem) *widget.Button {
	button := parts.Quiet(label, icon, nil)
	button.OnTapped = func() {
		corner := fyne.CurrentApp().Driver().AbsolutePositionForObject(button)
		PopUpMenu(button, corner.AddXY(0, button.Size().Height), items()...)
	}
	return button
}

// DropDown is a MenuButton with the usual arrow.
func DropDown(label string, items func() []*fyne.MenuItem) *widget.Button {
	return MenuButton(label, theme.MenuDropDownIcon(), items)
}

// PopUpMenu shows a menu at a place in the window that holds an object.
func PopUpMenu(in fyne.CanvasObject, at fyne.Position, items ...*fyne.MenuItem) {
	if window := parts.CanvasOf(in); window != nil && len(items) > 0 {
		widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", items...), window, at)
	}
}

// WithZoomButtons puts buttons that zoom and fit in a margin of a canvas, where they can cover nothing.
func WithZoomButtons(c *Canvas) fyne.CanvasObject {
	buttons := container.NewVBox(layout.NewSpacer(), parts.Quiet("", theme.ZoomInIcon(), c.ZoomIn),
		parts.Quiet("", theme.ZoomOutIcon(), c.ZoomOut), parts.Quiet("Fit", nil, c.FitAll))
	return parts.OnPaper(parts.Across(nil, c, buttons))
}

// ExportItems are menu items that save what is shown in each format, or copy it.
// name gives the file's name, without its extension.
func ExportItems(h host.Host, shown func() scene.Picture, name func() string) []*fyne.MenuItem {
	var items []*fyne.MenuItem
	for _, format := range picture.Formats() {
		items = append(items, fyne.NewMenuItem(format.Title()+"…", func() { Export(h, shown(), name(), format) }))
	}
	return append(items, fyne.NewMenuItemSeparator(), fyne.NewMenuItem(copyLabel, func() { Copy(h, shown()) }))
}

// ExportButton offers ExportItems for a canvas.
func ExportButton(h host.Host, c *Canvas, name func() string) *widget.Button {
	return MenuButton("Export", theme.DownloadIcon(), func() []*fyne.MenuItem { return ExportItems(h, c.Picture, name) })
}

// Export asks for a file and saves a picture in it, on white paper whatever the theme.
// If the user gives the file the extension of another format, that one is used.
func Export(h host.Host, p scene.Picture, name string, format picture.Format) {
	if p.Bounds() == (scene.Rect{}) {
		h.SetStatus("There is no drawing to export")
		return
	}
	SaveAs(h, "Export the picture", FileName(name)+format.Extension(), func(w io.Writer, path string) error {
		if named, err := picture.FormatOf(path); err == nil {
			format = named
		}
		return picture.Write(w, format, p, scene.Light())
	})
}

const copyLabel = "Copy as an image"

// Copy puts a picture on the desktop's clipboard as an image, on white paper, or says why it cannot.
func Copy(h host.Host, p scene.Picture) {
	if p.Bounds() == (scene.Rect{}) {
		h.SetStatus("There is no drawing to copy")
		return
	}
	h.Start(host.Job{
		Title: "Copying the picture",
		Work: func(ctx context.Context) (func(), error) {
			var image bytes.Buffer
			if err := picture.Write(&image, picture.PNG, p, scene.Light()); err != nil {
				return nil, err
			}
			return func() { h.SetStatus("The picture is on the clipboard") }, clipboard.WritePNG(ctx, image.Bytes())
		},
		Failed: func(err error) {
			parts.Ask(h.Window(), "The picture was not copied", "The clipboard could not take it: "+err.Error()+
				". Export saves the picture in a file instead.")
		},
	})
}

// SaveAs asks for a file, and writes it whole or not at all, in a job.
func SaveAs(h host.Host, title, suggestion string, write func(w io.Writer, path string) error) {
	h.PickSave(title, suggestion, func(path string) {
		host.Run(h, "Saving "+path, func(context.Context) (string, error) {
			return path, core.WriteFile(path, func(w io.Writer) error { return write(w, path) })
		}, func(path string) { h.SetStatus("Saved " + path) })
	})
}

// FileName makes a model's name fit to be a file's on any system.
func FileName(name string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || strings.ContainsRune(`<>:"/\|?*`, r) {
			return '_'
		}
		return r
	}, name)
}

// Band puts content on a faint stripe, which sets a heading or a notice off from the paper under it.
func Band(content fyne.CanvasObject) fyne.CanvasObject {
	return parts.On(func(p assets.Palette) color.Color { return assets.Fade(p.Accent, 0x1c) }, 0, content)
}
