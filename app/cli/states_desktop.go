//go:build !headless

package cli

import (
	"context"

	"mayhap/core"
	"mayhap/views/graph/layout"
	"mayhap/views/graph/picture"
	"mayhap/views/states/diagram"
)

// drawDiagram writes a picture, in the format that the path's extension names.
func drawDiagram(ctx context.Context, d *core.DecisionDiagram, path string) error {
	format, err := picture.FormatOf(path)
	if err != nil {
		return usageError("%v, or .dot", err)
	}
	drawn := diagram.Scene(d)
	if _, err := layout.Apply(ctx, drawn, layout.Options{Style: layout.Hierarchical}); err != nil {
		return err
	}
	return savePicture(path, format, drawn)
}
