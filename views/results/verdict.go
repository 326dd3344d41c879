package results

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"mayhap/assets"
	"mayhap/core"
	"mayhap/views/parts"
)

// DecideCheck is the kind of the result of core.MakeTrue.
const DecideCheck core.CheckKind = "decide"

// standing is what a result comes to for its reader. The later ones more need to be seen.
type standing int

const (
	informs standing = iota
	holds
	holdsAtFirst
	vacuous
	undecided
	misnamed
	fails
)

func standingOf(r core.Result) standing {
	switch {
	case r.Verdict == "":
		return informs
	case r.Caveat == core.MissingAction:
		return misnamed
	case r.Caveat == core.Vacuous:
		return vacuous
	case r.Verdict == core.False:
		return fails
	case r.Verdict == core.Maybe:
		return undecided
	case r.Caveat == core.FirstStepOnly:
		return holdsAtFirst
	}
	return holds
}

func (s standing) word() string {
	return [...]string{"", "true", "first step only", "vacuous", "maybe", "missing action", "false"}[s]
}

func (s standing) look() (fyne.Resource, fyne.ThemeColorName) {
	switch s {
	case holds:
		return assets.TrueIcon(), theme.ColorNameSuccess
	case holdsAtFirst, vacuous:
		return assets.HollowIcon(), theme.ColorNamePlaceHolder
	case undecided:
		return assets.MaybeIcon(), theme.ColorNameWarning
	case misnamed:
		return assets.WarningIcon(), theme.ColorNameWarning
	case fails:
		return assets.FalseIcon(), theme.ColorNameError
	default:
		return theme.InfoIcon(), theme.ColorNameForeground
	}
}

// Worst gives the index of the first result that most needs to be seen, or 0 if there is none.
func Worst(results []core.Result) int {
	worst := 0
	for i, r := range results {
		if urgency(r) > urgency(results[worst]) {
			worst = i
		}
	}
	return worst
}

// urgency puts the progress that nobody declared behind any trouble with what somebody did.
func urgency(r core.Result) standing {
	if r.Check == core.ProgressCheck && r.Name == "" {
		return min(standingOf(r), holdsAtFirst)
	}
	return standingOf(r)
}

// Tally counts the verdicts, worst first: "1 false, 1 vacuous, 3 true".
func Tally(results []core.Result) string {
	counts := map[standing]int{}
	for _, r := range results {
		counts[standingOf(r)]++
	}
	var words []string
	for s := fails; s > informs; s-- {
		if counts[s] > 0 {
			words = append(words, fmt.Sprintf("%d %s", counts[s], s.word()))
		}
	}
	return strings.Join(words, ", ")
}

// wording is how one kind of check is spoken of, for each verdict.
type wording struct{ yes, no, maybe string }

func (w wording) of(verdict core.Verdict) string {
	switch verdict {
	case core.True:
		return w.yes
	case core.False:
		return w.no
	default:
		return w.maybe
	}
}

// isCombination reports whether a kind of check is an operation on several models, which fails if they disagree.
func isCombination(kind core.CheckKind) bool {
	return slices.ContainsFunc(core.Operations(), func(info core.OperationInfo) bool {
		return string(info.Operation) == string(kind)
	})
}

// Word is a result's verdict in a word or two, to stand after its Title.
func Word(r core.Result) string {
	s := standingOf(r)
	switch {
	case s != holds && s != fails:
		return s.word()
	case r.Check == core.DeadlockCheck:
		return wording{yes: "none", no: "found"}.of(r.Verdict)
	case r.Check == core.SafetyCheck || r.Check == core.ProgressCheck:
		return wording{yes: "holds", no: "violated"}.of(r.Verdict)
	case r.Check == core.SynthesisCheck:
		return wording{yes: "realizable", no: "unrealizable"}.of(r.Verdict)
	case isCombination(r.Check):
		return wording{yes: "consistent", no: "inconsistent"}.of(r.Verdict)
	}
	return s.word()
}

// Mark is a list item with a result's title and its verdict's symbol, word and colour.
func Mark(r core.Result) parts.Item {
	item := parts.Item{Text: Title(r.Check, r.Name), Detail: Word(r)}
	item.Icon, item.Tint = standingOf(r).look()
	return item
}

// Title names a check in a few words: by its kind if it needs no property, and else by its property.
func Title(kind core.CheckKind, name string) string {
	if kind == DecideCheck {
		return "All together"
	}
	name = strings.Join(strings.Fields(name), " ")
	for _, info := range core.CheckKinds() {
		switch {
		case info.Kind != kind || info.Meaning == "":
		case kind == core.ProgressCheck:
			return strings.TrimSpace(info.Title + " " + name)
		default:
			return info.Title
		}
	}
	return cmp.Or(name, capitalised(string(kind)))
}

// Headline gives a result as a person would say it: "Deadlock found", "SAFE holds".
func Headline(r core.Result) string {
	title := Title(r.Check, r.Name)
	switch standingOf(r) {
	case informs:
		return title
	case holdsAtFirst:
		return title + " holds, but speaks only of the first step"
	case vacuous:
		return title + wording{" holds only vacuously", " fails only vacuously", " is undecided"}.of(r.Verdict)
	case misnamed:
		return fmt.Sprintf("%s names a missing action (%s as written)", title, r.Verdict)
	default:
		return headlines(r.Check, title).of(r.Verdict)
	}
}

func headlines(kind core.CheckKind, title string) wording {
	switch kind {
	case core.DeadlockCheck:
		return wording{"No deadlock", "Deadlock found", "There may be a deadlock"}
	case core.SafetyCheck, core.ProgressCheck, core.AssertionCheck, core.LTLCheck, core.RulesCheck:
		return wording{title + " holds", title + " is violated", title + " may be violated"}
	case core.SynthesisCheck:
		return wording{title + " is realizable", title + " is unrealizable", title + " may be realizable"}
	case DecideCheck:
		return wording{"The checks are true", "The checks cannot be made true", "No decisions were found"}
	case "consistency":
		return wording{"The rules are consistent", "The rules conflict", "The rules may conflict"}
	case "implication":
		with := func(verb string) string { return strings.Replace(title, " implies ", verb, 1) }
		return wording{title, with(" does not imply "), with(" may imply ")}
	case "trace":
		return wording{"The trace satisfies the rules", "The trace violates the rules", "The trace leaves the rules open"}
	case "rule":
		return wording{title + " is satisfied", title + " is violated", title + " is still open"}
	case core.UpdateCheck:
		title = "Condition " + title
	}
	if isCombination(kind) {
		return wording{"The models are consistent", "The models are inconsistent", "The models may be inconsistent"}
	}
	return wording{title + " holds", title + " does not hold", title + " may not hold"}
}
