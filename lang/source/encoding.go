package source

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Encoding is a way of storing characters as bytes.
type Encoding string

// The encodings that Decode recognises. The zero value is UTF-8.
const (
	UTF8        Encoding = ""
	UTF16LE     Encoding = "UTF-16LE"
	UTF16BE     Encoding = "UTF-16BE"
	Windows1252 Encoding = "Windows-1252"
)

func (e Encoding) String() string {
	if e == UTF8 {
		return "UTF-8"
	}
	return string(e)
}

// LineEnd is a way of ending lines.
type LineEnd string

// The line ends that Decode recognises. The zero value is a line feed.
const (
	LF   LineEnd = ""
	CRLF LineEnd = "\r\n"
	CR   LineEnd = "\r"
)

// Form is how a text is stored. The zero value is UTF-8 with line feeds.
type Form struct {
	Encoding Encoding `json:"encoding,omitempty"`
	BOM      bool     `json:"bom,omitempty"`
	LineEnd  LineEnd  `json:"line_end,omitempty"`
}

const byteOrderMark = "\uFEFF"

// Decode reads a file as people save it: UTF-8 or UTF-16 with or without a
// byte-order mark, else Windows-1252, with any line ends. It cannot fail, since
// every byte means something in Windows-1252.
func Decode(name string, data []byte) *File {
	encoding := detect(data)
	var text string
	switch encoding {
	case UTF16LE:
		text = decodeUTF16(data, binary.LittleEndian)
	case UTF16BE:
		text = decodeUTF16(data, binary.BigEndian)
	case Windows1252:
		text = decodeWindows1252(bytes.TrimPrefix(data, []byte(byteOrderMark)))
	case UTF8:
		text = string(data)
	}
	text, marked := strings.CutPrefix(text, byteOrderMark)
	file := New(name, text)
	file.Form.Encoding, file.Form.BOM = encoding, marked
	return file
}

func detect(data []byte) Encoding {
	switch {
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}):
		return UTF16LE
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}):
		return UTF16BE
	}
	// Models are mostly ASCII, which in unmarked UTF-16 has a zero in every other byte.
	head := data[:min(len(data), 1024)]
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch quarter := len(head) / 4; {
	case zeros[1] > quarter && zeros[0] <= quarter/4:
		return UTF16LE
	case zeros[0] > quarter && zeros[1] <= quarter/4:
		return UTF16BE
	case utf8.Valid(data):
		return UTF8
	}
	return Windows1252
}

func decodeUTF16(data []byte, order binary.ByteOrder) string {
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = order.Uint16(data[2*i:])
	}
	text := string(utf16.Decode(units))
	if len(data)%2 == 1 {
		text += string(utf8.RuneError)
	}
	return text
}

// decodeWindows1252 reads the five unassigned bytes as the control characters of
// the same number, as Windows does, so that saving gives the same bytes back.
func decodeWindows1252(data []byte) string {
	var text strings.Builder
	text.Grow(len(data))
	for _, b := range data {
		text.WriteRune(windows1252Rune(b))
	}
	return text.String()
}

func windows1252Rune(b byte) rune {
	if r := charmap.Windows1252.DecodeByte(b); r != utf8.RuneError {
		return r
	}
	return rune(b)
}

// normaliseLineEnds rewrites every line end as a line feed, and reports the most common one.
func normaliseLineEnds(text string) (string, LineEnd) {
	returns := strings.Count(text, "\r")
	if returns == 0 {
		return text, LF
	}
	pairs := strings.Count(text, "\r\n")
	feeds := strings.Count(text, "\n") - pairs
	end := LF
	returns -= pairs
	switch {
	case pairs >= feeds && pairs >= returns:
		end = CRLF
	case returns > feeds:
		end = CR
	}
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n"), end
}

// UnencodableError is a character that an encoding cannot hold.
type UnencodableError struct {
	Rune     rune
	At       Position
	Encoding Encoding
}

func (e *UnencodableError) Error() string {
	return fmt.Sprintf("line %d, column %d: %s cannot hold the character %q", e.At.Line, e.At.Column, e.Encoding, e.Rune)
}

// Encode is the inverse of Decode. It refuses, with an *UnencodableError, to drop a character.
func (f Form) Encode(text string) ([]byte, error) {
	stored := text
	if f.LineEnd != LF {
		stored = strings.ReplaceAll(text, "\n", string(f.LineEnd))
	}
	if f.BOM && f.Encoding != Windows1252 {
		stored = byteOrderMark + stored
	}
	switch f.Encoding {
	case UTF16LE:
		return encodeUTF16(stored, binary.LittleEndian), nil
	case UTF16BE:
		return encodeUTF16(stored, binary.BigEndian), nil
	case Windows1252:
		return encodeWindows1252(stored, text)
	case UTF8:
	}
	return []byte(stored), nil
}

func encodeUTF16(text string, order binary.AppendByteOrder) []byte {
	data := make([]byte, 0, 2*len(text))
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return data
}

func encodeWindows1252(stored, shown string) ([]byte, error) {
	data := make([]byte, 0, len(stored))
	for _, r := range stored {
		b, ok := charmap.Windows1252.EncodeRune(r)
		if r <= 0xFF && windows1252Rune(byte(r)) == r {
			b, ok = byte(r), true
		}
		if !ok {
			at := New("", shown).Position(strings.IndexRune(shown, r))
			return nil, &UnencodableError{Rune: r, At: at, Encoding: Windows1252}
		}
		data = append(data, b)
	}
	return data, nil
}
