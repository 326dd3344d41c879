package fsp

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// likeness says how sure it is that two words are one word and a slip of the fingers.
type likeness int

const (
	unlike likeness = iota
	// similar words may both be meant, as red and read.
	similar
	// misprinted words differ by a doubled letter, a swap, or a letter missing from inside a long word.
	misprinted
)

const (
	// longestWord bounds the keys of one word, each of which is nearly as long as it.
	longestWord = 48
	// mostInBucket keeps the search linear among generated names.
	mostInBucket = 8
)

// speller finds the words within one edit of another. Two such words share a key, where a word's keys are
// itself and each way to drop a letter (Mor and Fraenkel, CACM 1982). So the cost is linear in the words.
type speller map[string][]string

func keysOf(word string) []string {
	if len(word) < 2 || len(word) > longestWord {
		return nil
	}
	keys := []string{word}
	for i, r := range word {
		if unicode.IsLower(r) {
			keys = append(keys, word[:i]+word[i+utf8.RuneLen(r):])
		}
	}
	return distinct(keys)
}

// add files a new word, and gives the earlier ones that it is like.
func (s speller) add(word string) []string {
	var near []string
	for _, key := range keysOf(word) {
		for _, other := range s[key] {
			if likenessOf(word, other) != unlike {
				near = append(near, other)
			}
		}
		if len(s[key]) < mostInBucket {
			s[key] = append(s[key], word)
		}
	}
	return distinct(near)
}

// likenessOf judges two different words. Only small letters slip: moveX and moveY, or get1 and get2, are meant.
func likenessOf(one, other string) likeness {
	short, long := []rune(one), []rune(other)
	if len(short) > len(long) {
		short, long = long, short
	}
	at := 0
	for at < len(short) && short[at] == long[at] {
		at++
	}
	if at == len(long) || !unicode.IsLower(long[at]) {
		return unlike
	}
	start, end := runAround(long, at)
	length, isFirst, isLast := end-start, at == start, at == end-1
	switch {
	case length < 3:
		return unlike
	case string(short[at:]) == string(long[at+1:]):
		return likenessOfDrop(long[start:end], at-start)
	case len(short) != len(long) || !unicode.IsLower(short[at]):
		return unlike
	case !isLast && short[at] == long[at+1] && short[at+1] == long[at] && string(short[at+2:]) == string(long[at+2:]):
		return misprinted
	case string(short[at+1:]) == string(long[at+1:]) && length >= 6 && !isFirst && !isLast:
		return similar
	}
	return unlike
}

// likenessOfDrop judges a word beside itself without one letter. A letter at
// either end often makes another word: lock and block, close and closed, read and ready.
func likenessOfDrop(word []rune, at int) likeness {
	last := len(word) - 1
	switch {
	case at > 0 && unicode.ToLower(word[at-1]) == word[at]:
		return misprinted
	case len(word) < 4 || at == 0 && len(word) < 7 || at == last && strings.ContainsRune("dnry", word[at]):
		return unlike
	case len(word) < 6 || at == 0 || at == last:
		return similar
	}
	return misprinted
}

// runAround gives the bounds of the plain word that has a small letter: the Stop of pressStop.
func runAround(word []rune, at int) (start, end int) {
	start, end = at, at
	for start > 0 && unicode.IsLower(word[start]) && unicode.IsLetter(word[start-1]) {
		start--
	}
	for end < len(word) && unicode.IsLower(word[end]) {
		end++
	}
	return start, end
}

// folded is an action without its case, dots and underscores, but for those that keep two numbers apart.
func folded(action string) string {
	isDigit := func(i int) bool { return 0 <= i && i < len(action) && '0' <= action[i] && action[i] <= '9' }
	var b strings.Builder
	for i, r := range action {
		if r != '.' && r != '_' || isDigit(i-1) && isDigit(i+1) {
			b.WriteRune(unicode.ToLower(r))
		}
	}
	return b.String()
}

// isIndex reports whether a part of an action is a number.
func isIndex(part string) bool { return strings.Trim(part, "-0123456789") == "" }
