// Package words has the phrases that messages share: numbers, plurals, lists and traces.
// It imports nothing from the project, and the engines, the window and the command line may all import it.
package words

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// Integer is a count of anything.
type Integer interface{ ~int | ~int32 | ~int64 }

// Digits puts commas between the thousands of a natural number in decimal.
func Digits(digits string) string {
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// Number writes a count with commas between the thousands.
func Number[I Integer](n I) string { return Digits(strconv.FormatInt(int64(n), 10)) }

// Bytes writes a size in the units that --memory takes, which are powers of 1024.
func Bytes(n int64) string {
	switch {
	case n >= 1<<30:
		return fmt.Sprintf("%.1f GB", float64(n)/(1<<30))
	case n >= 1<<20:
		return fmt.Sprintf("%d MB", n>>20)
	}
	return fmt.Sprintf("%d kB", n>>10)
}

// Agree gives the singular for a count of one, and else the plural.
func Agree[I Integer](n I, singular, plural string) string {
	if n == 1 {
		return singular
	}
	return plural
}

// Counted writes a count and a noun whose plural ends in s: "1 state", "4,096 states".
func Counted[I Integer](n I, noun string) string { return CountedBig(big.NewInt(int64(n)), noun) }

// CountedBig is Counted for a number of any size.
func CountedBig(n *big.Int, noun string) string {
	if n.Cmp(big.NewInt(1)) != 0 {
		noun += "s"
	}
	return Digits(n.String()) + " " + noun
}

// And lists items as a sentence does: "a, b and c".
func And(items []string) string { return series(items, "and") }

// Or lists alternatives: "a, b or c".
func Or(items []string) string { return series(items, "or") }

func series(items []string, conjunction string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}

// More stands for the items that a list leaves out: "and 3 more".
func More(n int) string { return "and " + Number(n) + " more" }

// Some is And for a list that may be long. It names no more than so many: "a, b and 3 more".
func Some(items []string, most int) string { return And(abridged(items, most)) }

// SomeOr is Some for alternatives: "a, b or 3 more".
func SomeOr(items []string, most int) string { return Or(abridged(items, most)) }

func abridged(items []string, most int) []string {
	if len(items) <= most {
		return items
	}
	return append(items[:most:most], Number(len(items)-most)+" more")
}

// shownSteps is the length of the longest trace that a sentence spells out.
const shownSteps = 12

// Trace writes actions in order. Of a long trace it keeps the start and the end, and counts the rest.
func Trace(actions []string) string {
	if len(actions) <= shownSteps {
		return strings.Join(actions, ", ")
	}
	// One step fewer is kept at the start, so that at least two are left out.
	start, end := actions[:shownSteps/2-1], actions[len(actions)-shownSteps/2:]
	gap := "… " + Counted(len(actions)-len(start)-len(end), "step") + " …"
	return strings.Join(start, ", ") + ", " + gap + ", " + strings.Join(end, ", ")
}

// After says where a trace leads: "at the start", or "after a, b".
func After(actions []string) string {
	if len(actions) == 0 {
		return "at the start"
	}
	return "after " + Trace(actions)
}
