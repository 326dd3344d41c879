package graph

import (
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/views/graph/figure"
	"mayhap/views/parts"
)

func (p *Pane) askWhatToHide() {
	actions := figure.AlphabetOf(p.surveyed()).All()
	p.askForActions("Hide chosen actions", actions, func(f *figure.Filter) *[]string { return &f.Hide })
}

func (p *Pane) askWhatToSee() {
	actions := figure.AlphabetOf(p.surveyed()).Visible
	p.askForActions("See through chosen actions", actions, func(f *figure.Filter) *[]string { return &f.Through })
}

// askForActions fills in one list of the filter. Patterns can be typed, and actions ticked.
func (p *Pane) askForActions(title string, actions []string, list func(*figure.Filter) *[]string) {
	field, ticks := parts.NewField("get, phil.*.eat, read[0..3]", func() {}, func() {}), parts.NewList()
	field.OnChanged = func(text string) { ticks.SetItems(tickItems(actions, figure.SplitPatterns(text), field)) }
	field.Text = strings.Join(*list(&p.filter), ", ")
	field.CursorColumn = len([]rune(field.Text))
	field.OnChanged(field.Text)
	room := canvas.NewRectangle(nil)
	room.SetMinSize(fyne.NewSize(0, 2*theme.TextSize()*float32(min(len(actions), 7))))
	accept := func() string {
		return p.tryFilter(func(f *figure.Filter) { *list(f) = figure.SplitPatterns(field.Text) })
	}
	parts.Form(p.host.Window(), title, "Draw", accept,
		widget.NewFormItem("Actions", field), widget.NewFormItem("", container.NewStack(room, ticks)))
}

// tickItems lists actions with a tick at those that some patterns stand for. A click rewrites the field.
func tickItems(actions, patterns []string, field *parts.Field) []parts.Item {
	var items []parts.Item
	for _, action := range actions {
		picks := func(pattern string) bool { return figure.Picks(pattern, action) }
		item := parts.Item{Text: action, Icon: theme.CheckButtonIcon()}
		if slices.ContainsFunc(patterns, picks) {
			item.Icon = theme.CheckButtonCheckedIcon()
		}
		item.Tapped = func() { field.SetText(strings.Join(toggled(patterns, action, actions), ", ")) }
		items = append(items, item)
	}
	return items
}

// toggled adds an action to some patterns, or takes it out. A pattern that stood for it gives way to its other actions.
func toggled(patterns []string, action string, actions []string) []string {
	picks := func(pattern string) bool { return figure.Picks(pattern, action) }
	if !slices.ContainsFunc(patterns, picks) {
		return append(slices.Clip(patterns), action)
	}
	var left []string
	for _, pattern := range patterns {
		if !picks(pattern) {
			left = append(left, pattern)
			continue
		}
		isGone := func(other string) bool { return picks(other) || !figure.Picks(pattern, other) }
		left = append(left, figure.Merge(slices.DeleteFunc(slices.Clone(actions), isGone))...)
	}
	return left
}

func (p *Pane) askForState() {
	state := parts.NewField("a name or a number; none for every state", func() {}, func() {})
	steps := parts.NewField("", func() {}, func() {})
	state.Text, steps.Text = p.inspected, strconv.Itoa(figure.DefaultSteps)
	if p.filter.Near != "" {
		state.Text, steps.Text = p.filter.Near, strconv.Itoa(p.filter.Steps)
	}
	state.CursorColumn = len([]rune(state.Text))
	accept := func() string {
		n, err := strconv.Atoi(strings.TrimSpace(steps.Text))
		if err != nil || n < 0 {
			return "The steps must be a whole number, such as 2."
		}
		return p.tryFilter(func(f *figure.Filter) { f.Near, f.NearTrace, f.Steps = strings.TrimSpace(state.Text), false, n })
	}
	parts.Form(p.host.Window(), "Only what is near a state", "Draw", accept,
		widget.NewFormItem("State", state), widget.NewFormItem("Steps", steps))
}

// tryFilter makes a change, or says what it names that the model does not have.
func (p *Pane) tryFilter(change func(*figure.Filter)) (refusal string) {
	if p.target.Model == nil {
		return "There is no drawing."
	}
	var alone figure.Filter
	change(&alone)
	if misfits := alone.Misfits(p.surveyed()); len(misfits) > 0 {
		return "In " + p.name() + " " + misfits[0] + "."
	}
	p.changeFilter(change)
	return ""
}
