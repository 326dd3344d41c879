package aut

import (
	"bytes"
	"strings"
	"unicode/utf8"
)

// Block is the transitions of some whole lines. The blocks of a file can be scanned at the same time.
// A Block keeps its memory and its labels from one Scan to the next.
type Block struct {
	Rows []Row
	// Labels has the labels that the rows name, in the order in which they were first met.
	Labels []string
	// numbers gives the index in Labels for the text between two commas.
	numbers map[string]int32
}

// Row is a Transition whose label is an index in the Labels of its Block.
type Row struct{ From, Label, To int32 }

// Scan reads lines as programs write them, which is in UTF-8 with no space but blanks, tabs and returns.
// It gives false at anything else, be it a fault or not. A Reader then has the last word.
func (b *Block) Scan(text []byte, states int) bool {
	b.Rows = b.Rows[:0]
	for len(text) > 0 {
		end := bytes.IndexByte(text, '\n')
		if end < 0 {
			end = len(text)
		}
		line := trimEnd(text[:end])
		if len(line) > 0 && !b.scanLine(line, states) {
			return false
		}
		text = text[min(end+1, len(text)):]
	}
	return true
}

func isBlank(c byte) bool { return c == ' ' || c == '\t' }
func isDigit(c byte) bool { return c-'0' <= 9 }

func trimEnd(line []byte) []byte {
	for len(line) > 0 && (isBlank(line[len(line)-1]) || line[len(line)-1] == '\r') {
		line = line[:len(line)-1]
	}
	return line
}

// scanLine reads the source forwards and the target backwards. The label is what is left.
func (b *Block) scanLine(line []byte, states int) bool {
	if len(line) < len("(0,a,0)") || line[0] != '(' || line[len(line)-1] != ')' {
		return false
	}
	from, first := stateAtStart(line)
	to, last := stateAtEnd(line)
	if first < 0 || last <= first || from >= int64(states) || to >= int64(states) {
		return false
	}
	text := line[first+1 : last]
	label, known := b.numbers[string(text)]
	if !known {
		label, known = b.addLabel(string(text))
	}
	b.Rows = append(b.Rows, Row{int32(from), label, int32(to)})
	return known
}

// maxDigits is as many as MaxCount has.
const maxDigits = 10

// stateAtStart gives the number after the opening bracket and the place of the comma after it, or -1 for the place.
// The closing bracket ends each loop.
func stateAtStart(line []byte) (state int64, comma int) {
	i := 1
	for isBlank(line[i]) {
		i++
	}
	start := i
	for ; isDigit(line[i]); i++ {
		state = 10*state + int64(line[i]-'0')
	}
	digits := i - start
	for isBlank(line[i]) {
		i++
	}
	if digits == 0 || digits > maxDigits || line[i] != ',' {
		return 0, -1
	}
	return state, i
}

// stateAtEnd is stateAtStart from the other end. That state may be ErrorState.
func stateAtEnd(line []byte) (state int64, comma int) {
	i := len(line) - 2
	for isBlank(line[i]) {
		i--
	}
	end := i
	for weight := int64(1); isDigit(line[i]); i, weight = i-1, 10*weight {
		state += weight * int64(line[i]-'0')
	}
	digits := end - i
	if line[i] == '-' && digits == 1 && state == 1 {
		state, i = ErrorState, i-1
	}
	for isBlank(line[i]) {
		i--
	}
	if digits == 0 || digits > maxDigits || line[i] != ',' {
		return 0, -1
	}
	return state, i
}

func (b *Block) addLabel(text string) (number int32, ok bool) {
	label, fault := labelOf(text)
	if fault != "" || !utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00") {
		return 0, false
	}
	if b.numbers == nil {
		b.numbers = map[string]int32{}
	}
	number = int32(len(b.Labels))
	b.numbers[text], b.Labels = number, append(b.Labels, label)
	return number, true
}
