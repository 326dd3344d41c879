package core

import (
	"context"

	"mayhap/core/front/fsp"
)

// MaxFSPSize is the size of the largest FSP text.
const MaxFSPSize = fsp.MaxSize

// program gives the compiler of an FSP document, or nil for any other or for no document.
// It serves what only FSP has a syntax for: assertions, progress, menus and control problems.
func (d *Document) program() *fsp.Program {
	if d == nil {
		return nil
	}
	document, _ := d.front.(fsp.Document)
	return document.Program
}

// Menu is a declared set of actions that the user chooses in the animator.
type Menu = fsp.Menu

// Menus lists the document's menus.
func (d *Document) Menus(ctx context.Context) ([]Menu, error) {
	if program := d.program(); program != nil {
		return program.Menus(ctx)
	}
	return nil, nil
}
