//go:build !headless

package cli

import (
	"context"
	"io"

	"mayhap/core"
	"mayhap/views/automaton/diagram"
	"mayhap/views/graph/layout"
	"mayhap/views/graph/picture"
	"mayhap/views/graph/scene"
)

// drawAutomaton writes a picture, in the format that the path's extension names.
func drawAutomaton(ctx context.Context, a *core.Automaton, path string) error {
	format, err := picture.FormatOf(path)
	if err != nil {
		return usageError("%v; for any other kind of file, name a --format", err)
	}
	drawn, err := diagram.Scene(a)
	if err == nil {
		_, err = layout.Apply(ctx, drawn, layout.Options{})
	}
	if err != nil {
		return err
	}
	return savePicture(path, format, drawn)
}

func savePicture(path string, format picture.Format, drawn *scene.Scene) error {
	return core.WriteFile(path, func(w io.Writer) error {
		return picture.Write(w, format, scene.Marked{Scene: drawn}, scene.Light())
	})
}
