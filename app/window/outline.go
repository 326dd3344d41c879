package window

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"fyne.io/fyne/v2/theme"

	"mayhap/assets"
	"mayhap/core"
	"mayhap/internal/words"
	"mayhap/views/parts"
	"mayhap/views/results"
)

// targets lists what the tab can stand for. A computed model is only itself.
func (t *tab) targets() []string {
	switch {
	case t.source == t.computed:
		return []string{t.computed.Target()}
	case t.document == nil:
		return nil
	}
	return t.document.Targets()
}

func (w *window) showOutline() {
	var items []parts.Item
	if t := w.front; t != nil && t.document != nil {
		items = slices.Concat(
			section("Processes", "states", t.processItems()), section("Checks", "", t.checkItems()),
			t.decisionItems(), t.otherItems())
	}
	w.frame.outline.SetItems(items)
}

func section(title, detail string, items []parts.Item) []parts.Item {
	if len(items) == 0 {
		return nil
	}
	return append([]parts.Item{{Text: title, Detail: detail, Heading: true}}, items...)
}

func (t *tab) processItems() []parts.Item {
	spans := map[string]core.Span{}
	for _, entry := range t.document.Entries() {
		if entry.IsModel {
			spans[entry.Name] = entry.Span
		}
	}
	var items []parts.Item
	for _, name := range t.targets() {
		item := parts.Item{Text: name, Selected: name == t.source.Target(), Tapped: func() {
			t.SetTarget(name)
			t.revealEntry(spans[name])
		}}
		if size, ok := t.facts.sizes[name]; ok {
			if size.refutation != nil {
				item.Detail, item.Tint = results.Word(*size.refutation), theme.ColorNameError
			} else {
				item.Detail = briefCount(size.states)
			}
			if !t.holds(size.text) {
				item.Tint = theme.ColorNameDisabled
			}
		}
		items = append(items, item)
	}
	return items
}

// briefCount writes a count exactly while it fits the outline.
func briefCount(n *big.Int) string {
	digits := n.String()
	if len(digits) > 9 {
		return fmt.Sprintf("%s.%se%d", digits[:1], digits[1:2], len(digits)-1)
	}
	return words.Digits(digits)
}

// revealEntry selects a declaration, unless the text has moved on since it was read.
func (t *tab) revealEntry(span core.Span) {
	if span.End > 0 && t.holds(t.document.File()) {
		t.editor.Select(span)
	}
}

func checkOf(entry core.Entry) (core.Check, bool) {
	switch entry.Kind {
	case core.ProgressEntry:
		return core.Check{Kind: core.ProgressCheck, Name: entry.Name}, true
	case core.AssertionEntry:
		return core.Check{Kind: core.AssertionCheck, Name: entry.Name}, !entry.IsDefinition
	case core.FormulaEntry:
		return core.Check{Kind: core.MuCheck, Name: entry.Name}, true
	default:
		return core.Check{}, false
	}
}

// listedCheck is a check in the outline. Its span is empty unless the tab's own text declares it.
type listedCheck struct {
	core.Check
	span core.Span
}

// checks lists what Check all asks, with each declared progress property on its own.
func (t *tab) checks() []listedCheck {
	if t.document == nil || len(t.targets()) == 0 {
		return nil
	}
	entries, own := t.document.Entries(), t.source != t.computed
	if !own && t.origin != nil {
		entries = t.origin.Entries()
	}
	var checks []listedCheck
	if t.language != core.MC2 {
		checks = []listedCheck{{Check: core.Check{Kind: core.SafetyCheck}}, {Check: core.Check{Kind: core.DeadlockCheck}}}
		if !slices.ContainsFunc(entries, func(e core.Entry) bool { return e.Kind == core.ProgressEntry }) {
			checks = append(checks, listedCheck{Check: core.Check{Kind: core.ProgressCheck}})
		}
	}
	for _, entry := range entries {
		if check, ok := checkOf(entry); ok {
			if !own {
				entry.Span = core.Span{}
			}
			checks = append(checks, listedCheck{check, entry.Span})
		}
	}
	return checks
}

func (t *tab) checkItems() []parts.Item {
	var items []parts.Item
	for _, check := range t.checks() {
		items = append(items, t.checkItem(check))
	}
	return items
}

func (t *tab) checkItem(check listedCheck) parts.Item {
	item := parts.Item{Icon: assets.UnknownIcon()}
	if fact, ok := t.facts.verdict(t.source.Target(), check.Check); ok {
		item = results.Mark(fact.result)
		if !t.holds(fact.text) {
			item = results.Faded(item)
			item.Detail = "stale"
		}
	}
	item.Text = cmp.Or(check.Name, results.Title(check.Kind, ""))
	item.Tapped = func() {
		t.revealEntry(check.span)
		t.showOrCheck(check.Check)
	}
	return item
}

// showOrCheck turns to a check's result if the last report has a fresh one, and otherwise runs it.
func (t *tab) showOrCheck(check core.Check) {
	if s := t.sheet; s != nil && t.w.ownerOf(s.Source) == t && t.w.staleness(s.Report) == "" {
		if i := slices.IndexFunc(s.Results, func(r core.Result) bool { return answers(check, r.Check, r.Name) }); i >= 0 {
			t.w.showLower(resultsTab)
			t.w.frame.results.Choose(i)
			t.w.chosen(s)
			return
		}
	}
	t.w.checkOne(check)
}

// decisionItems has a section for each decide declaration.
func (t *tab) decisionItems() (items []parts.Item) {
	cache := &t.w.deciding
	if cache.outlined != t.document {
		cache.outlined, cache.declarations = t.document, nil
		if t.language == core.FSP && strings.Contains(t.document.File().Text, "decide") {
			cache.declarations = t.document.Outline()
		}
	}
	for _, declaration := range cache.declarations {
		var decisions []parts.Item
		for _, inner := range declaration.Children {
			if inner.Kind == "accept" || inner.Kind == "reject" {
				decisions = append(decisions, t.decisionItem(inner))
			}
		}
		items = append(items, section("Decisions", declaration.Name, decisions)...)
	}
	return items
}

// decisionItem leads with the last step, which is the one that is decided.
func (t *tab) decisionItem(decision core.Symbol) parts.Item {
	steps := strings.Split(decision.Name, "->")
	for i := range steps {
		steps[i] = strings.TrimSpace(steps[i])
	}
	last := len(steps) - 1
	item := parts.Item{Icon: theme.CancelIcon(), Text: steps[last] + " " + words.After(steps[:last])}
	item.Tapped = func() { t.revealEntry(decision.Extent) }
	if decision.Kind == "accept" {
		item.Icon = theme.ConfirmIcon()
	}
	if slices.ContainsFunc(t.problems, func(d core.Diagnostic) bool { return d.Span == decision.Extent }) {
		item.Icon, item.Detail, item.Tint = assets.WarningIcon(), "does not fit", theme.ColorNameError
	}
	return item
}

func (t *tab) otherItems() []parts.Item {
	var rules, others []parts.Item
	for _, entry := range t.document.Entries() {
		item := parts.Item{Text: entry.Name, Tapped: func() { t.revealEntry(entry.Span) }}
		if _, isCheck := checkOf(entry); entry.Kind == core.RuleEntry {
			rules = append(rules, item)
		} else if !isCheck && !entry.IsModel {
			item.Detail = string(entry.Kind)
			if entry.IsDefinition {
				item.Detail = "definition"
			}
			others = append(others, item)
		}
	}
	return slices.Concat(section("Rules", "", rules), section("Declarations", "", others))
}
