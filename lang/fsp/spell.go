package fsp

import (
	"strconv"
	"strings"
)

// Spell writes a dotted action as a label: phil.0.eat is phil[0].eat. A name that
// LTSA's syntax cannot hold is quoted. It must not be empty or have a line end.
func Spell(action string, maybe bool) string {
	mark := ""
	if maybe {
		mark = "?"
	}
	var label strings.Builder
	// MTSA wants the mark at the end of a name, and not after an index.
	markAt := -1
	for piece := range strings.SplitSeq(action, ".") {
		if n, err := strconv.ParseInt(piece, 10, 32); err == nil && strconv.FormatInt(n, 10) == piece {
			label.WriteString("[" + piece + "]")
			continue
		}
		if KindOf(piece) != Lower {
			return `"` + strings.ReplaceAll(action, `"`, `""`) + `"` + mark
		}
		if label.Len() > 0 {
			label.WriteByte('.')
		}
		label.WriteString(piece)
		markAt = label.Len()
	}
	if markAt < 0 {
		return label.String() + mark
	}
	return label.String()[:markAt] + mark + label.String()[markAt:]
}

// ProcessName turns any text into a name that a process may have, changing as little as it can.
func ProcessName(text string) string {
	name := strings.Join(strings.FieldsFunc(text, func(r rune) bool { return !IsNameRune(r) }), "_")
	for _, candidate := range []string{name, strings.ToUpper(name)} {
		if KindOf(candidate) == Upper && candidate != "STOP" && candidate != "END" && candidate != "ERROR" {
			return candidate
		}
	}
	return strings.TrimSuffix("P_"+name, "_")
}
