package dmts

import (
	"context"

	"mayhap/core/front"
	syntax "mayhap/lang/dmts"
)

// Names is front.Document's.
func (d *document) Names(_ context.Context, names *front.Names) {
	if d.faults.Err() != nil {
		names.UnreadFile()
	}
	for name := range syntax.Names(d.file) {
		if names.Stopped() {
			return
		}
		if name.Role == syntax.Action {
			names.Action(name.Text, name.Span)
			continue
		}
		o := names.Own(front.TargetSpace, 0, name.Text, name.Span)
		o.Kind = "state"
		if name.Role == syntax.DefinedState {
			o.Definition = front.LineAround(d.file, name.Span)
		}
		names.Add(o)
	}
}
