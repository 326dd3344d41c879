// Package define keeps a result as a named definition in an FSP file, with the imports that it needs, by an edit that
// Undo takes back. It imports the facade, and the views host and parts.
package define

import (
	"context"
	"errors"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/views/host"
	"mayhap/views/parts"
)

// Definition is a result that can be written as FSP.
type Definition struct {
	// Title heads the dialog, and Note may say something of the result.
	Title, Note string
	// Declaration needs no operands and no rules: they come from Sources and Rules.
	core.Declaration
	// Sources are the models that it is made of, or that its check is about.
	Sources []*host.Source
	// Rules is the text of the rules of a RulesCheck.
	Rules *host.Source
	// Into, if set, is the FSP file that gains it.
	Into host.File
	// Copy, if set, is the result itself, of which a flat copy is offered as well.
	Copy *core.Model
}

// Result is the definition of a model that has been built from some others. Call it in a job.
func Result(
	ctx context.Context, title string, declaration core.Declaration, sources []*host.Source, result *core.Model,
) (Definition, error) {
	system, err := result.System(ctx)
	if err != nil {
		return Definition{}, err
	}
	note := "The result has " + core.SizeOf(system).String() + ". " +
		"As a definition it follows the edits of its sources. A flat copy does not."
	return Definition{Title: title, Note: note, Declaration: declaration, Sources: sources, Copy: result}, nil
}

// newFile is the name of the file that is made if no open one can take a definition.
const newFile = "workspace.lts"

// Label is the text of a button that adds a definition about some models.
func Label(h host.Host, sources ...*host.Source) string { return labelOf(h, destination(h, sources)) }

func labelOf(h host.Host, into host.File) string {
	switch into {
	case nil:
		return "Add to a new file"
	case h.Current():
		return "Add to this file"
	}
	return "Add to " + into.Name()
}

// destination gives the FSP file that a definition belongs in, or nil for a new one. It is the first that
// closes no circle of: the file in front, those of the models, and those that import one of these.
func destination(h host.Host, sources []*host.Source) host.File {
	names := make([]string, len(sources))
	for i, source := range sources {
		names[i] = source.Text().Name
	}
	isOperand := func(f host.File) bool { return slices.Contains(names, f.Source().Text().Name) }
	importsOperand := func(f host.File) bool {
		return slices.ContainsFunc(names, func(name string) bool { return imports(f, name) })
	}
	files := slices.DeleteFunc(h.Files(), func(f host.File) bool { return f.Language() != core.FSP })
	closesCircle := func(f host.File) bool {
		return slices.ContainsFunc(files, func(other host.File) bool {
			return other != f && isOperand(other) && imports(other, f.Source().Text().Name)
		})
	}
	isInFront := func(f host.File) bool { return f == h.Current() && (isOperand(f) || importsOperand(f)) }
	for _, suits := range []func(host.File) bool{isInFront, isOperand, importsOperand} {
		for _, f := range files {
			if suits(f) && !closesCircle(f) {
				return f
			}
		}
	}
	return nil
}

// homeOfRules gives an FSP file for some rules: the one that they name, or else the last, or nil.
func homeOfRules(h host.Host, rules *host.Source) (home host.File) {
	for _, f := range h.Files() {
		isNamed := func(i core.Import) bool { return i.File != nil && i.File.Name == f.Source().Text().Name }
		if f.Language() == core.FSP {
			if slices.ContainsFunc(rules.Imports(), isNamed) {
				return f
			}
			home = f
		}
	}
	return home
}

func imports(f host.File, name string) bool {
	isNamed := func(i core.Import) bool { return i.File != nil && i.File.Name == name }
	return f.Document() != nil && slices.ContainsFunc(f.Document().Imports(), isNamed)
}

// plan is a definition with all its texts read.
type plan struct {
	Definition
	host host.Host
	// document is the text of Into, which is empty if that is nil.
	document *core.Document
}

// prepare reads the texts in a job, and starts again if the file that is to gain the definition changes meanwhile.
func prepare(h host.Host, d Definition, then func(*plan)) {
	if d.Into == nil {
		d.Into = destination(h, d.Sources)
	}
	if d.Into == nil && d.Sources == nil {
		d.Into = homeOfRules(h, d.Rules)
	}
	into := h.SourceOf(core.NewFile(newFile, ""))
	if d.Into != nil {
		into = d.Into.Source()
	}
	p := &plan{Definition: d, host: h}
	host.RunAs(h, host.Job{Title: d.Title, Owner: d.Into}, func(ctx context.Context) (*plan, error) {
		return p, p.read(ctx, into)
	}, func(p *plan) {
		if d.Into != nil && d.Into.Text() != into.Text().Text {
			prepare(h, d, then)
		} else {
			then(p)
		}
	})
}

func (p *plan) read(ctx context.Context, into *host.Source) (err error) {
	if p.document, err = into.Document(ctx); err != nil {
		return err
	}
	p.Operands = nil
	for _, source := range p.Sources {
		document, err := source.Document(ctx)
		if err != nil {
			return err
		}
		p.Operands = append(p.Operands, core.Operand{Document: document, Target: source.Target()})
	}
	if p.Rules != nil {
		p.Check.Rules, err = p.Rules.Document(ctx)
	}
	return err
}

// Add adds a definition at once, and then turns to it.
func Add(h host.Host, d Definition) { prepare(h, d, (*plan).add) }

func (p *plan) add() {
	h := p.host
	if p.Into != nil && p.Into.Text() != p.document.File().Text { // another program has changed it under the dialog
		Add(h, p.Definition)
		return
	}
	declared, err := p.document.Declare(p.Declaration)
	if err != nil {
		parts.Ask(h.Window(), p.Title, reason(err))
		return
	}
	file := p.Into
	if file == nil {
		file = h.OpenText(newFile, declared.Text)
	} else {
		file.Replace(declared.Text)
	}
	h.ShowPane(host.NoPane)
	h.Select(file)
	file.SetTarget(declared.Target)
	if declared.Check.Kind != "" {
		h.Check(file.Source(), host.Asking(h.Options(), declared.Check))
	}
	if declared.Span == (core.Span{}) {
		h.SetStatus(file.Name() + " has that already.")
		return
	}
	file.Reveal(core.Span{Start: declared.Span.End, End: declared.Span.End})
	h.SetStatus("Added " + nameOf(declared) + " to " + file.Name() + ". Undo takes it back.")
}

func nameOf(declared core.Declared) string {
	if declared.Check.Kind != "" {
		return declared.Check.Name
	}
	return declared.Target
}

func reason(err error) string {
	message := err.Error()
	if faults, ok := errors.AsType[core.Diagnostics](err); ok {
		message = faults[0].Message
	}
	return "It cannot be added: " + message + "."
}

// Offer asks for a name, and shows the lines that the file would gain. Enter adds them.
func Offer(h host.Host, d Definition) { prepare(h, d, (*plan).offer) }

func (p *plan) offer() {
	preview := parts.Paragraph("")
	preview.TextStyle.Monospace = true
	var hide func()
	name := parts.NewField("a name", func() {
		hide()
		p.add()
	}, func() { hide() })
	show := func() core.Declared {
		declared, err := p.document.Declare(p.Declaration)
		switch {
		case err != nil:
			preview.SetText(reason(err))
		case declared.Span == core.Span{}:
			preview.SetText("The file has it already, as " + nameOf(declared) + ".")
		default:
			preview.SetText(abridged(declared.Text[declared.Span.Start:declared.Span.End]))
		}
		return declared
	}
	name.SetText(nameOf(show()))
	name.OnChanged = func(text string) {
		p.Name = text
		show()
	}
	content := container.NewVBox(widget.NewForm(widget.NewFormItem("Name", name)), preview)
	if p.Note != "" {
		content.Objects = slices.Insert(content.Objects, 0, fyne.CanvasObject(parts.Paragraph(p.Note)))
	}
	answers := []parts.Answer{{Label: labelOf(p.host, p.Into), Run: p.add}}
	if p.Copy != nil {
		answers = slices.Insert(answers, 0, parts.Answer{Label: "Open a flat copy", Run: func() { p.host.OpenModel(p.Copy) }})
	}
	dialog := parts.Dialog(p.host.Window(), p.Title, parts.AtLeast(38, content), answers...)
	dialog.Resize(dialog.MinSize()) // now that the paragraphs know their width
	hide = dialog.Hide
	p.host.Window().Canvas().Focus(name)
	name.TypedShortcut(&fyne.ShortcutSelectAll{})
}

// abridged keeps a preview within a dialog.
func abridged(text string) string {
	const most = 500
	if len(text) <= most {
		return text
	}
	return strings.ToValidUTF8(text[:most], "") + "…"
}
