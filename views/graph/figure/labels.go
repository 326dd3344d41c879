package figure

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"mayhap/internal/words"
)

const (
	// maxLines is the most lines in the label of an edge.
	maxLines = 5
	// maxRunes is the longest line of a label.
	maxRunes = 44
	// maxSetRunes is the longest set that is worth writing on one line.
	maxSetRunes = 18
)

// Merge writes a set of dotted actions briefly, with ranges and sets as in FSP:
// read.0 to read.3 become read[0..3], and a.get and b.get become {a, b}.get.
func Merge(actions []string) []string {
	var rows [][]string
	longest := 0
	for _, action := range actions {
		rows = append(rows, split(action))
		longest = max(longest, len(rows[len(rows)-1]))
	}
	slices.SortFunc(rows, compareRows)
	rows = slices.CompactFunc(rows, slices.Equal)
	for _, join := range []func([]string) []string{joinRanges, joinSet} {
		for column := longest - 1; column >= 0 && len(rows) > 1; column-- {
			rows = mergeColumn(rows, column, join)
		}
	}
	lines := make([]string, len(rows))
	for i, row := range rows {
		for k, part := range row {
			if k > 0 && !strings.HasPrefix(part, "[") {
				lines[i] += "."
			}
			lines[i] += part
		}
	}
	return lines
}

// split leaves whole an action that has the punctuation of a merged one, so that it cannot be misread.
func split(action string) []string {
	if strings.ContainsAny(action, "[]{}(), ") {
		return []string{action}
	}
	return strings.Split(action, ".")
}

// index reads a part that is a number as FSP would print it.
func index(part string) (int, bool) {
	n, err := strconv.Atoi(part)
	return n, err == nil && strconv.Itoa(n) == part
}

func compareRows(a, b []string) int {
	return slices.CompareFunc(a, b, func(x, y string) int {
		m, xIsNumber := index(x)
		n, yIsNumber := index(y)
		switch {
		case xIsNumber && yIsNumber:
			return cmp.Compare(m, n)
		case xIsNumber:
			return -1
		case yIsNumber:
			return 1
		}
		return strings.Compare(x, y)
	})
}

// CompareActions orders dotted actions by their parts, and numbers by value.
func CompareActions(a, b string) int { return compareRows(split(a), split(b)) }

// mergeColumn joins the rows that differ only in one column.
func mergeColumn(rows [][]string, column int, join func([]string) []string) [][]string {
	type group struct{ row, values []string }
	var groups []*group
	byRest := map[string]*group{}
	for _, row := range rows {
		if len(row) <= max(column, 1) {
			groups = append(groups, &group{row: row})
			continue
		}
		rest := strings.Join(row[:column], ".") + "\x00" + strings.Join(row[column+1:], ".")
		if byRest[rest] == nil {
			byRest[rest] = &group{row: row}
			groups = append(groups, byRest[rest])
		}
		byRest[rest].values = append(byRest[rest].values, row[column])
	}
	var merged [][]string
	for _, g := range groups {
		if len(g.values) < 2 {
			merged = append(merged, g.row)
			continue
		}
		for _, value := range join(g.values) {
			row := slices.Clone(g.row)
			row[column] = value
			merged = append(merged, row)
		}
	}
	return merged
}

func joinRanges(values []string) []string {
	var joined []string
	for len(values) > 0 {
		low, isNumber := index(values[0])
		n := 1
		for isNumber && n < len(values) && values[n] == strconv.Itoa(low+n) {
			n++
		}
		if n > 1 {
			joined = append(joined, fmt.Sprintf("[%d..%d]", low, low+n-1))
		} else {
			joined = append(joined, values[0])
		}
		values = values[n:]
	}
	return joined
}

func joinSet(values []string) []string {
	if set := "{" + strings.Join(values, ", ") + "}"; len(set) <= maxSetRunes && strings.Count(set, "{") == 1 {
		return []string{set}
	}
	return values
}

// Shorten cuts a text that is too long for a label.
func Shorten(text string, limit int) string {
	text = strings.ReplaceAll(text, "\n", " ")
	if runes := []rune(text); len(runes) > limit {
		return string(runes[:limit-1]) + "…"
	}
	return text
}

// Label writes the actions of one edge, a line for each range.
func Label(actions []string, hidden, maybe bool) string {
	lines := Merge(actions)
	more := len(lines) - (maxLines - 1)
	if len(lines) > maxLines {
		lines = lines[:maxLines-1]
	}
	for i, line := range lines {
		lines[i] = Shorten(line, maxRunes)
		if hidden && line != tau {
			lines[i] = "(" + lines[i] + ")"
		}
		if maybe {
			lines[i] += "?"
		}
	}
	if more > 1 {
		lines = append(lines, words.More(more))
	}
	return strings.Join(lines, "\n")
}
