package scenario

import (
	"context"
	"slices"
	"strings"

	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/views/host"
	"mayhap/views/parts"
)

// askForFormula asks for an assertion or a formula to make rules of. It is read beside the model's declarations.
func (f *feature) askForFormula() {
	var document *core.Document
	var assertions []string
	if f.model != nil && f.model.Document() != nil {
		document = f.model.Document()
		for _, entry := range document.Entries() {
			if entry.Kind == core.AssertionEntry {
				assertions = append(assertions, entry.Name)
			}
		}
	}
	formula := parts.NewField("such as []<>request -> []<>grant", func() {}, func() {})
	items := []*widget.FormItem{{Text: "Formula", Widget: formula, HintText: "In FLTL, or the name of an assertion"}}
	if len(assertions) > 0 {
		items = append(items, widget.NewFormItem("Assertion", widget.NewSelect(assertions, formula.SetText)))
	}
	parts.Form(f.host.Window(), "Rules from a formula", "Make the rules", func() string {
		text := strings.TrimSpace(formula.Text)
		if text == "" {
			return "Type a formula."
		}
		f.addRulesOf(func(ctx context.Context) (*core.Automaton, error) { return document.Automaton(ctx, text, false) })
		return ""
	}, items...)
}

// addRulesOf adds the rules of an automaton to the rules in front, or else opens them as a file.
func (f *feature) addRulesOf(automaton func(context.Context) (*core.Automaton, error)) {
	var into *core.RuleSketch
	current := f.host.Current()
	if isRules(current) {
		into = core.ParseRuleSketch(current.Source().Text())
	}
	host.Run(f.host, "Making rules of the automaton", func(ctx context.Context) (string, error) {
		a, err := automaton(ctx)
		if err != nil {
			return "", err
		}
		return a.Rules(ctx, "", into)
	}, func(text string) {
		// A file that has changed or closed meanwhile is left alone.
		if into != nil && slices.Contains(f.host.Files(), current) && current.Text() == into.Text() {
			current.Replace(text)
			f.host.Select(current)
			f.host.ShowPane(sketchPane)
		} else {
			current = open(f.host, "automaton", text)
		}
		f.sketcher.follow(current)
		f.sketcher.turnTo(choice{gallery: true})
	})
}

// askForAutomaton makes rules of the HOA file in front, or else asks for one.
func (f *feature) askForAutomaton() {
	from := func(read func(context.Context) (*core.Document, error)) {
		f.addRulesOf(func(ctx context.Context) (*core.Automaton, error) {
			document, err := read(ctx)
			if err != nil {
				return nil, err
			}
			return document.Automaton(ctx, "", false)
		})
	}
	if current := f.host.Current(); host.Speaks(core.HOA)(current) {
		from(current.Source().Document)
		return
	}
	f.host.PickOpen("Make rules of an automaton", []string{core.HOA.Extension()}, func(path string) {
		from(func(ctx context.Context) (*core.Document, error) { return core.Open(ctx, path, core.Options{}) })
	})
}

func (f *feature) buchiCommands() []host.Command {
	return []host.Command{
		{Label: "Rules from a formula…", Run: f.askForFormula},
		{Label: "Rules from an automaton…", Run: f.askForAutomaton},
	}
}
