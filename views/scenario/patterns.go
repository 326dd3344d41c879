package scenario

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/graph/scene"
	"mayhap/views/host"
	"mayhap/views/parts"
	"mayhap/views/results"
	"mayhap/views/scenario/diagram"
)

func scopes() []core.PatternScope {
	return []core.PatternScope{
		core.ScopeGlobally, core.ScopeBefore, core.ScopeAfter, core.ScopeBetween, core.ScopeAfterUntil,
	}
}

// longestSide is the most causes, and the most effects, that the picker offers. Any two such make a chain that fits.
const longestSide = 31

// offered lists the patterns, with one chain of each sort. The picker asks for its lengths.
func offered() (patterns []core.Pattern) {
	for _, pattern := range core.Patterns() {
		pattern = pattern.WithLengths(1, 2)
		if !slices.ContainsFunc(patterns, func(listed core.Pattern) bool { return listed.Kind == pattern.Kind }) {
			patterns = append(patterns, pattern)
		}
	}
	return patterns
}

func numbers(from, to int) (texts []string) {
	for n := from; n <= to; n++ {
		texts = append(texts, strconv.Itoa(n))
	}
	return texts
}

// picker is the dialog that fills in a pattern, and shows at each keystroke what it comes to.
type picker struct {
	*feature
	dialog dialog.Dialog
	// into is the text that gains the rules. It is empty if they get a new file.
	into  *core.RuleSketch
	known vocabulary

	kind, scope, bound *widget.Select
	causes, effects    *widget.Select
	// The fields of labels are made as they are needed. A chain's causes, its effects and any
	// further label have lists of their own, so that each keeps its text when a length changes.
	causeFields, effectFields, furtherFields []*parts.Field
	opening, closing, without                *parts.Field
	options                                  core.PatternOptions
	form, refinements                        *fyne.Container
	sentence, formula                        *widget.Label
	preview                                  *graph.Canvas
	add, asRule, copy                        *widget.Button
	instance                                 *core.PatternInstance
}

func (f *feature) pickPattern() *picker {
	p := &picker{
		feature: f, into: parseSketch(""), form: container.New(layout.NewFormLayout()),
		preview: graph.NewCanvas(), sentence: parts.Paragraph(""), formula: small(),
	}
	if current := f.host.Current(); isRules(current) {
		p.into = core.ParseRuleSketch(current.Source().Text())
	}
	p.makeControls()
	p.preview.FitLimit = largestFit
	p.sentence.TextStyle.Bold, p.formula.TextStyle.Monospace, p.formula.Selectable = true, true, true
	formula := parts.Across(nil, p.formula, container.NewCenter(p.copy))
	result := parts.Down(p.sentence, parts.OnPaper(p.preview), formula)
	choices := parts.AtLeast(27, container.NewVScroll(container.NewVBox(p.form, p.refinements)))
	content, buttons := parts.Sized(73, 36, parts.Across(choices, result, nil)), p.buttons(func() { p.dialog.Hide() })
	p.dialog = parts.DialogWithButtons(f.host.Window(), "Rule from a pattern", content, buttons)
	p.arrange()
	f.host.Window().Canvas().Focus(p.labels()[0])
	source := f.modelSource()
	list := func(ctx context.Context) (vocabulary, error) { return vocabularyOf(ctx, source) }
	host.RunAs(f.host, host.Job{Title: "Listing the model's actions", Quiet: true}, list, func(known vocabulary) {
		p.known = known
		p.update()
	})
	return p
}

func (p *picker) makeControls() {
	choose := func(options []string, chosen int) *widget.Select {
		return &widget.Select{Options: options, Selected: options[chosen], OnChanged: func(string) { p.arrange() }}
	}
	var titles []string
	for _, pattern := range offered() {
		titles = append(titles, pattern.Title)
	}
	isResponse := func(pattern core.Pattern) bool { return pattern.Kind == core.ResponsePattern }
	p.kind = choose(titles, slices.IndexFunc(offered(), isResponse))
	p.scope = choose([]string{
		"The whole run", "Before an event", "After an event", "Between two events", "After one event, until another",
	}, 0)
	p.bound = choose(numbers(0, 10), 2)
	p.causes, p.effects = choose(numbers(1, longestSide), 0), choose(numbers(1, longestSide), 1)
	p.opening, p.closing = p.newField("opens the scope"), p.newField("closes the scope")
	p.without = p.newField("optional; true for no step at all")
	option := func(label string, value *bool) fyne.CanvasObject {
		return widget.NewCheck(label, func(on bool) {
			*value = on
			p.update()
		})
	}
	p.refinements = container.NewVBox(
		option("No second stimulus before the response", &p.options.SingleStimulus),
		option("No second response without a stimulus", &p.options.SingleResponse),
		option("No response before the first stimulus", &p.options.StimulusFirst),
		option("The stimulus must occur", &p.options.StimulusRequired),
		option("Only the first stimulus needs a response", &p.options.FirstOnly))
	p.copy = parts.Quiet("Copy the formula", theme.ContentCopyIcon(), func() { parts.Copy(p.instance.Formula) })
}

func (p *picker) newField(placeholder string) *parts.Field {
	f := parts.NewField(placeholder, p.accept, func() { p.dialog.Hide() })
	f.OnChanged = func(string) { p.update() }
	return f
}

func (p *picker) pattern() core.Pattern {
	return offered()[p.kind.SelectedIndex()].WithLengths(p.causes.SelectedIndex()+1, p.effects.SelectedIndex()+1)
}

// labels gives the field of each role of the pattern.
func (p *picker) labels() []*parts.Field {
	first := func(fields *[]*parts.Field, n int) []*parts.Field {
		for len(*fields) < n {
			*fields = append(*fields, p.newField("an event, or a formula"))
		}
		return (*fields)[:n]
	}
	roles := len(p.pattern().Roles)
	causes, effects := p.pattern().Lengths()
	if causes == 0 {
		causes, effects = 1, roles-1
	}
	further := roles - causes - effects
	return slices.Concat(first(&p.causeFields, causes), first(&p.effectFields, effects), first(&p.furtherFields, further))
}

// arrange shows the blanks that the chosen pattern and scope have.
func (p *picker) arrange() {
	p.form.Objects = nil
	row := func(label string, control fyne.CanvasObject) {
		p.form.Objects = append(p.form.Objects, widget.NewLabel(strings.ToUpper(label[:1])+label[1:]), control)
	}
	blank := func(label string, field *parts.Field) {
		names := nameButton(func() []string { return p.known.with(p.into) }, func(name string) {
			field.SetText(withName(field.Text, name, false))
		})
		row(label, parts.Across(nil, field, names))
	}
	pattern, scope := p.pattern(), scopes()[p.scope.SelectedIndex()]
	row("pattern", p.kind)
	if causes, _ := pattern.Lengths(); causes > 0 {
		row("causes", container.NewHBox(p.causes, widget.NewLabel("Effects"), p.effects))
	}
	for i, field := range p.labels() {
		blank(pattern.Roles[i], field)
	}
	if pattern.Kind == core.BoundedExistencePattern {
		row("at most", p.bound)
	}
	if pattern.Kind == core.ResponsePattern {
		blank("without", p.without)
	}
	row("scope", p.scope)
	if scope.Opens() {
		blank("after", p.opening)
	}
	if scope == core.ScopeAfterUntil {
		blank("until", p.closing)
	} else if scope.Closes() {
		blank("before", p.closing)
	}
	parts.SetVisible(p.refinements, pattern.Kind == core.ResponsePattern)
	p.form.Refresh()
	p.update()
}

// request fills each empty blank with its role, so that there is always something to show.
func (p *picker) request() (r core.PatternRequest, complete bool) {
	pattern := p.pattern()
	r = core.PatternRequest{
		Kind: pattern.Kind, Scope: scopes()[p.scope.SelectedIndex()],
		Fluents: slices.Concat(p.known.fluents, p.into.Fluents()), Ghosts: p.into.Ghosts(),
	}
	r.Bound, _ = strconv.Atoi(p.bound.Selected) // the options are numbers
	complete = true
	text := func(field *parts.Field, role string) string {
		if strings.TrimSpace(field.Text) != "" {
			return field.Text
		}
		complete = false
		return strings.ReplaceAll(role, " ", "_")
	}
	for i, field := range p.labels() {
		r.Labels = append(r.Labels, text(field, pattern.Roles[i]))
	}
	if r.Scope.Opens() {
		r.Opening = text(p.opening, "opening")
	}
	if r.Scope.Closes() {
		r.Closing = text(p.closing, "closing")
	}
	if r.Kind == core.ResponsePattern {
		r.Options = p.options
		r.Options.Without = strings.TrimSpace(p.without.Text)
	}
	return r, complete
}

func (p *picker) update() {
	r, complete := p.request()
	instance, err := core.InstantiatePattern(r)
	p.instance = instance
	parts.SetEnabled(p.add, complete && err == nil)
	parts.SetEnabled(p.asRule, complete && err == nil)
	parts.SetEnabled(p.copy, err == nil && instance.Formula != "")
	if err != nil {
		p.sentence.SetText(results.Sentence(reason(err)))
		p.formula.SetText("")
		p.preview.SetScene(&scene.Scene{})
		return
	}
	p.sentence.SetText(instance.Sentence)
	p.formula.SetText("In FLTL: " + instance.Formula)
	if instance.Formula == "" {
		p.formula.SetText("FLTL has no way to write these names.")
	}
	sketch := parseSketch(parseSketch("").Append(instance.Rules, r.Fluents))
	p.preview.SetScene(diagram.Gallery(sketch, p.preview.Frame()))
	p.preview.Fit()
}

func (p *picker) addRule() {
	if p.add.Disabled() {
		return
	}
	p.dialog.Hide()
	r, _ := p.request()
	text := p.into.Append(p.instance.Rules, r.Fluents)
	if !isRules(p.host.Current()) {
		open(p.host, string(r.Kind), text)
		return
	}
	p.host.ShowPane(sketchPane)
	p.sketcher.follow(p.host.Current())
	p.sketcher.showLast(text, len(p.instance.Rules))
}
