package source

import "strings"

// longestSuggestion keeps the quadratic distance cheap on absurd names.
const longestSuggestion = 200

// DidYouMean gives "; did you mean X?" for the candidate nearest to a misspelt
// name, ready to end a message, or "" when none is near.
func DidYouMean(name string, candidates []string) string {
	if len(name) > longestSuggestion {
		return ""
	}
	typed := []rune(strings.ToLower(name))
	best, least := "", (len(typed)+1)/3+1
	for _, candidate := range candidates {
		if candidate == name || len(candidate) > longestSuggestion {
			continue
		}
		d := distance(typed, []rune(strings.ToLower(candidate)))
		if d < least || d == least && best != "" && candidate < best {
			best, least = candidate, d
		}
	}
	if best == "" {
		return ""
	}
	return suggestionLead + best + "?"
}

const suggestionLead = "; did you mean "

// Suggestion takes apart a message that ends with what DidYouMean gave.
func Suggestion(message string) (complaint, meant string, ok bool) {
	at := strings.LastIndex(message, suggestionLead)
	if at < 0 || !strings.HasSuffix(message, "?") {
		return message, "", false
	}
	return message[:at], message[at+len(suggestionLead) : len(message)-1], true
}

// distance counts the insertions, deletions, changes and swaps of neighbours that turn a into b.
func distance(a, b []rune) int {
	// Only the last three rows of the table are kept, and they take turns.
	older := make([]int, len(b)+1)
	old := make([]int, len(b)+1)
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old = old, older
		old, row = row, old
		row[0] = i + 1
		for j := range b {
			change := old[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, old[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
