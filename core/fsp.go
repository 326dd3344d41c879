package core

import (
	"context"
	"io"
	"os"

	"mayhap/core/exchange"
	"mayhap/core/front/fsp"
	"mayhap/core/internal/budget"
	"mayhap/internal/words"
	syntax "mayhap/lang/fsp"
)

const (
	// MaxFSPSize is the size of the largest FSP text.
	MaxFSPSize = 128 << 20
)

type fspFront struct{ program *fsp.Program }

func readFSP(ctx context.Context, file *File, options Options) (frontEnd, error) {
	if len(file.Text) > MaxFSPSize {
		return nil, badInput(file.Name, "the file is larger than the limit of %s for FSP", words.Bytes(MaxFSPSize))
	}
	tree, err := syntax.Parse(file, budget.From(ctx).Err)
	if err != nil {
		return nil, err
	}
	return &fspFront{fsp.New(tree, fsp.Options{Defines: options.Defines, Load: loadImport})}, nil
}

// loadImport reads only ordinary files, since a device or a pipe might never end.
func loadImport(ctx context.Context, path string) (*File, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, badInput(path, "it is not an ordinary file")
	}
	return ReadFile(ctx, path)
}

// program gives the compiler of an FSP document, or nil for any other or for no document.
func (d *Document) program() *fsp.Program {
	if d != nil {
		if front, ok := d.front.(*fspFront); ok {
			return front.program
		}
	}
	return nil
}

func (f *fspFront) diagnostics(ctx context.Context) (Diagnostics, error) { return f.program.Check(ctx) }
func (f *fspFront) defaultTarget() string                                { return f.program.DefaultTarget() }

func (f *fspFront) entries() []Entry {
	var entries []Entry
	for _, decl := range f.program.File().Decls {
		if head := decl.Head(); entryKindOf(head) != "" {
			entries = append(entries, Entry{
				Name: head.Name.Text, Kind: entryKindOf(head), Span: head.Name.Span,
				IsModel: fsp.IsModel(head.Kind), IsDefinition: f.program.IsDefinition(decl),
			})
		}
	}
	return entries
}

// entryKindOf is "" for a declaration that is no entry, such as a constant.
func entryKindOf(head *syntax.Header) EntryKind {
	for _, prefix := range head.Prefixes {
		switch prefix.Text {
		case "property":
			return PropertyEntry
		case "controller", "gr", "heuristic", "monolithicDirector", "checkCompatibility":
			return ControllerEntry
		}
	}
	switch head.Kind {
	case syntax.KindProcess, syntax.KindImport:
		return ProcessEntry
	case syntax.KindComposite:
		return CompositeEntry
	case syntax.KindLTLProperty:
		return PropertyEntry
	case syntax.KindConstraint, syntax.KindModalConstraint:
		return ConstraintEntry
	case syntax.KindUpdate:
		return ControllerEntry
	case syntax.KindControllerSpec:
		return GoalEntry
	case syntax.KindProgress:
		return ProgressEntry
	case syntax.KindAssert:
		return AssertionEntry
	case syntax.KindFluent:
		return FluentEntry
	case syntax.KindMenu:
		return MenuEntry
	}
	return ""
}

func (f *fspFront) model(ctx context.Context, name string) (*Model, error) {
	target, err := f.program.Target(ctx, name)
	if err != nil {
		return nil, err
	}
	m := networkModel(name, target.Network)
	m.warnings, m.reveal = target.Warnings, targetRevealer(f.program, name)
	return m, nil
}

func (f *fspFront) declaredChecks() []Check {
	checks, progress := basicChecks(), false
	var assertions []Check
	for _, decl := range f.program.File().Decls {
		switch head := decl.Head(); head.Kind {
		case syntax.KindProgress:
			progress = true
		case syntax.KindAssert:
			if !f.program.IsDefinition(decl) {
				assertions = append(assertions, Check{Kind: AssertionCheck, Name: head.Name.Text})
			}
		}
	}
	if progress {
		checks = append(checks, Check{Kind: ProgressCheck})
	}
	return append(checks, assertions...)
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

func writeFSP(ctx context.Context, w io.Writer, name string, system *System) error {
	return exchange.WriteFSP(ctx, w, name, system)
}
