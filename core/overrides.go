package core

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"mayhap/core/front"
	"mayhap/core/internal/budget"
)

// Overrides lists those of Options.Defines that change a constant of the text, or of a file that it
// refers to. They are sorted, and each is written as in N=5.
func (d *Document) Overrides(ctx context.Context) ([]string, error) {
	if d == nil || len(d.options.Defines) == 0 {
		return nil, nil
	}
	inForce := map[string]bool{}
	for _, member := range append([]*front.Member{{Document: d.front}}, d.workspace.Others()...) {
		if member.Document == nil {
			continue
		}
		for name := range member.Document.Constants(ctx) {
			if value, overridden := d.options.Defines[name]; overridden {
				inForce[fmt.Sprintf("%s=%d", name, value)] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(inForce)), budget.From(ctx).Err()
}

// overridesInWords ends a phrase that names a model of the document.
func (d *Document) overridesInWords(ctx context.Context) string {
	overrides, _ := d.Overrides(ctx) // a spent budget fails the caller's own work
	if len(overrides) > 0 {
		return ", with " + strings.Join(overrides, ", ")
	}
	return ""
}

// idleOverrides warns of each override in a language of models that has no constants. The others warn for themselves.
func (d *Document) idleOverrides() (warnings Diagnostics) {
	if d.language != DMTS && d.language != AUT {
		return nil
	}
	for _, name := range slices.Sorted(maps.Keys(d.options.Defines)) {
		message := "there is no constant named " + name + " to override"
		warnings = append(warnings, Diagnostic{File: d.file.Name, Severity: SeverityWarning, Message: message})
	}
	return warnings
}
