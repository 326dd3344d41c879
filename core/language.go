package core

import (
	"context"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"mayhap/core/front"
	"mayhap/core/front/aut"
	"mayhap/core/front/dmts"
	"mayhap/core/front/fsp"
	"mayhap/core/front/fvs"
	"mayhap/core/front/hoa"
	"mayhap/core/front/mc2"
	"mayhap/lang/highlight"
)

// Language is a language in which documents are written.
type Language string

// The languages. Each is also the usual extension of its files, but FSP's is .lts.
const (
	FSP  Language = "fsp"
	DMTS Language = "dmts"
	AUT  Language = "aut"
	MC2  Language = "mc2"
	FVS  Language = "fvs"
	HOA  Language = "hoa"
)

// languageRow is a row in the table of languages.
type languageRow struct {
	language Language
	// extensions have their dots, and the usual one comes first.
	extensions []string
	syntax     func() *Syntax
	read       func(context.Context, *File, front.Options) (front.Document, error)
}

// languages is the table of languages. Its rows name no fields, so that none can be left out.
func languages() []languageRow {
	return []languageRow{
		{FSP, []string{".lts", ".fsp"}, highlight.FSP, fsp.Read},
		{DMTS, []string{".dmts"}, highlight.DMTS, dmts.Read},
		{AUT, []string{".aut"}, highlight.Aut, aut.Read},
		{MC2, []string{".mc2"}, highlight.MC2, mc2.Read},
		{FVS, []string{".fvs"}, highlight.FVS, fvs.Read},
		{HOA, []string{".hoa"}, highlight.HOA, hoa.Read},
	}
}

// row gives a language's row. One that is not in the table reads as FSP.
func (l Language) row() languageRow {
	for _, row := range languages() {
		if row.language == l {
			return row
		}
	}
	return languageRow{l, []string{"." + string(l)}, highlight.FSP, fsp.Read}
}

// Languages lists the languages.
func Languages() []Language {
	var all []Language
	for _, row := range languages() {
		all = append(all, row.language)
	}
	return all
}

// Extensions lists the endings of the language's files, with their dots.
func (l Language) Extensions() []string { return l.row().extensions }

// Extension is the usual one of those.
func (l Language) Extension() string { return l.Extensions()[0] }

// LanguageOf tells a file's language from its extension, in either case, or else from its text.
func LanguageOf(file *File) Language {
	for _, row := range languages() {
		if slices.Contains(row.extensions, extensionOf(file.Name)) {
			return row.language
		}
	}
	return languageOfText(file.Text)
}

func extensionOf(path string) string { return strings.ToLower(filepath.Ext(path)) }

// sniffedBytes is how much of a text is read to tell its language.
const sniffedBytes = 1 << 16

// languageOfText looks for a keyword that opens a file, and otherwise for MoTraS's equations.
func languageOfText(text string) Language {
	equations, others := 0, 0
	for line := range strings.Lines(withoutComments(text[:min(len(text), sniffedBytes)])) {
		word, rest := splitWord(strings.TrimSpace(line))
		isFirst := equations+others == 0
		// In FSP these words can only be actions, which an arrow, index or dot would follow.
		isKeyword := rest == "" || unicode.IsLetter([]rune(rest)[0])
		switch {
		case word+rest == "":
		case isFirst && word == "des" && strings.HasPrefix(rest, "("):
			return AUT
		case isFirst && word == "HOA" && strings.HasPrefix(rest, ":"):
			return HOA
		case isKeyword && word == "vars" && equations == 0:
			return MC2
		case isKeyword && isFirst && slices.Contains([]string{"events", "ghosts", "rule", "never"}, word):
			return FVS
		case isFirst && word == "model" && strings.HasPrefix(rest, `"`):
			return FVS
		case word != "" && isEquation(rest):
			equations++
		default:
			others++
		}
	}
	if equations > others {
		return DMTS
	}
	return FSP
}

func splitWord(line string) (word, rest string) {
	inWord := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' || r == '$' }
	rest = strings.TrimLeftFunc(line, inWord)
	return line[:len(line)-len(rest)], strings.TrimSpace(rest)
}

// isEquation reports whether what follows a name defines it with none of FSP's punctuation.
func isEquation(rest string) bool {
	endsAsFSP := rest == "=" || strings.HasSuffix(rest, ".") || strings.HasSuffix(rest, ",")
	return strings.HasPrefix(rest, "=") && !strings.ContainsAny(rest, "(→") && !endsAsFSP
}

// withoutComments drops the comments that the languages share.
func withoutComments(text string) string {
	var kept strings.Builder
	for text != "" {
		switch {
		case strings.HasPrefix(text, "//"):
			_, text, _ = strings.Cut(text, "\n")
			kept.WriteByte('\n')
		case strings.HasPrefix(text, "/*"):
			_, text, _ = strings.Cut(text[2:], "*/")
		default:
			kept.WriteByte(text[0])
			text = text[1:]
		}
	}
	return kept.String()
}
