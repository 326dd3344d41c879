package core

import (
	"context"
	"slices"

	"mayhap/core/front"
	"mayhap/core/front/naming"
)

// What an editor learns of a name.
type (
	// Explanation says what a name is.
	Explanation = naming.Explanation
	// Use is a place at which a name is written.
	Use = naming.Use
	// TextEdit puts a text in place of a span of a file.
	TextEdit = naming.TextEdit
)

// Explain says what the name at a byte offset is, or gives nil if there is none. It works on a text with errors.
func (d *Document) Explain(ctx context.Context, offset int) (*Explanation, error) {
	own := &front.Member{Path: d.file.Name, File: d.file, Document: d.front}
	return naming.Explain(ctx, append([]*front.Member{own}, d.workspace.Others()...), offset)
}

// Uses lists the places of the name at a byte offset, those of this text first. It looks in the files that the
// text refers to, and in those that refer to any of them and are among the open texts or in the same folders.
func (d *Document) Uses(ctx context.Context, offset int, open ...*File) ([]Use, error) {
	return naming.Uses(ctx, d.File(), offset, d.surroundings(open))
}

// Rename gives the edits that change the name at a byte offset at all of its Uses. If they could change what
// any of the files means, it gives a Diagnostics at the place that is in the way. A name that cannot be
// changed at all is refused even if the new one is the same.
func (d *Document) Rename(ctx context.Context, offset int, name string, open ...*File) ([]TextEdit, error) {
	return naming.Rename(ctx, d.File(), offset, name, d.surroundings(open))
}

func (d *Document) surroundings(open []*File) naming.Surroundings {
	referring := slices.Concat(FSP.Extensions(), FVS.Extensions())
	return naming.Surroundings{
		NewWorkspace: func() *front.Workspace { return newWorkspace(*d.options) },
		Open:         open,
		CanRefer:     func(path string) bool { return slices.Contains(referring, extensionOf(path)) },
		Defines:      d.options.Defines,
	}
}

// FixOf gives the edit that takes the suggestion of a problem in a file, if it says "did you mean".
func FixOf(file *File, problem Diagnostic) (TextEdit, bool) { return naming.Fix(file, problem) }

// Edited gives the text of a file after those of some edits that are in it, which must be in its order.
func Edited(file *File, edits []TextEdit) string { return naming.Edited(file, edits) }
