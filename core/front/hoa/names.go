package hoa

import (
	"context"

	"mayhap/core/front"
	syntax "mayhap/lang/hoa"
	"mayhap/lang/source"
)

// Names is front.Document's.
func (d *Document) Names(_ context.Context, names *front.Names) {
	for alias := range syntax.AliasNames(d.file) {
		if names.Stopped() {
			return
		}
		o := names.Own("alias", 0, alias.Text, alias.Span)
		if alias.Defines {
			o.Definition = front.LineAround(d.file, alias.Span)
		}
		names.Add(o)
	}
	if d.tree == nil {
		names.UnreadFile()
		return
	}
	for _, p := range d.tree.Propositions {
		action := d.actionOf(p.Name)
		p.Span.Start += len(p.Name) - len(action)
		if action != p.Name {
			p.Span.Start += len(`"`)
		}
		names.SharedWords(action, p.Span, "proposition", source.Span{})
	}
}
