package naming

import (
	"slices"
	"strings"

	"mayhap/core/front"
	"mayhap/lang/source"
)

// Fix gives the edit that takes a problem's "did you mean", if its place has the misspelt word. The place may be
// a whole label, set or trace, and the suggestion a whole action, of which only the word that differs is changed.
func Fix(file *source.File, problem source.Diagnostic) (TextEdit, bool) {
	complaint, meant, suggests := source.Suggestion(problem.Message)
	span := problem.Span
	if !suggests || problem.Line == 0 || problem.Cause != nil || span.Start > span.End || span.End > len(file.Text) {
		return TextEdit{}, false
	}
	// The place of a dotted action may be only its first word.
	inAction := func(r rune) bool { return front.IsWordRune(r) || strings.ContainsRune(".[]", r) }
	span.End = len(file.Text) - len(strings.TrimLeftFunc(file.Text[span.End:], inAction))
	place := file.Text[span.Start:span.End]
	for _, text := range []string{complaint, place} {
		for _, typed := range namesNear(meant, text) {
			wrong, right := difference(typed, meant)
			if at := lastIndexOfName(place, wrong); at >= 0 && isName(wrong) && isName(right) {
				start := span.Start + at
				return TextEdit{file, source.Span{Start: start, End: start + len(wrong)}, right}, true
			}
		}
	}
	return TextEdit{}, false
}

// namesNear lists the dotted names in a text for which a name would be suggested.
func namesNear(meant, text string) (near []string) {
	for name := range strings.FieldsFuncSeq(text, func(r rune) bool { return r != '.' && !front.IsWordRune(r) }) {
		name = strings.Trim(name, ".")
		if source.DidYouMean(name, []string{meant}) != "" {
			near = append(near, name)
		}
	}
	return near
}

// difference drops the parts that two dotted names share at either end, and keeps at least one of each.
func difference(typed, meant string) (wrong, right string) {
	a, b := strings.Split(typed, "."), strings.Split(meant, ".")
	for len(a) > 1 && len(b) > 1 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for len(a) > 1 && len(b) > 1 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return strings.Join(a, "."), strings.Join(b, ".")
}

// isName reports whether a text is dotted words, the first of which is no number: that could be part of a range.
func isName(text string) bool {
	isNoWord := func(part string) bool { return part == "" || strings.TrimFunc(part, front.IsWordRune) != "" }
	return !slices.ContainsFunc(strings.Split(text, "."), isNoWord) && !strings.ContainsAny(text[:1], "0123456789")
}

// lastIndexOfName finds a name that is not part of a longer word, or gives -1. A reference has its name last.
func lastIndexOfName(text, name string) int {
	last := -1
	for _, word := range front.Words(text) {
		rest, found := strings.CutPrefix(text[word.Start:], name)
		if found && strings.TrimLeftFunc(rest, front.IsWordRune) == rest {
			last = word.Start
		}
	}
	return last
}
