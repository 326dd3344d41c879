package core

import (
	"cmp"
	"context"

	"mayhap/core/front/fsp"
)

// How a composite is put together.
type (
	// Structure is a model's parts, and the actions that join them.
	Structure = fsp.Structure
	// StructurePart is one use of a model in a composite, with its labels.
	StructurePart = fsp.Operand
	// Connection is an action of a Structure, and the parts that take it together.
	Connection = fsp.Connection
)

// Structure gives that of a target of an FSP document, or of the default one for "". It composes nothing, so it is
// quick for a model of any size.
func (d *Document) Structure(ctx context.Context, name string) (*Structure, error) {
	if d.program() == nil {
		return nil, badInput(d.file.Name, "only a model in FSP has a structure")
	}
	name = cmp.Or(name, d.DefaultTarget())
	if name == "" {
		_, err := d.Model(ctx, name) // which says why there is none
		return nil, err
	}
	return d.program().Structure(ctx, name)
}
