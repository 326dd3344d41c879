package features

import (
	"fyne.io/fyne/v2"

	"mayhap/views/graph"
	"mayhap/views/host"
	"mayhap/views/structure"
)

// addPictureCommands filters the drawing, and exports or copies it, or the structure while that is in view.
func addPictureCommands(s host.Shell, drawing *graph.Pane, boxes *structure.Pane) {
	either := func(ofDrawing, ofStructure func()) func() {
		return func() {
			if boxes.IsVisible() {
				ofStructure()
			} else {
				ofDrawing()
			}
		}
	}
	s.AddCommands(host.ExportMenu, host.Command{
		Label: "Export picture…", Shortcut: host.ShiftKey(fyne.KeyE), Enabled: host.HasModel,
		Run: either(drawing.Export, boxes.Export),
	})
	s.AddCommands(host.EditMenu, host.Command{
		Label: "Copy picture", Shortcut: host.ShiftKey(fyne.KeyC), Enabled: host.HasModel,
		Run: either(drawing.Copy, boxes.Copy),
	})
	s.AddCommands(host.ViewMenu,
		host.Command{Label: "Filter the drawing", Enabled: host.HasModel, Items: drawing.FilterCommands()})
}
