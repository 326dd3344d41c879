// Package plainlocale keeps Fyne from complaining on standard error about a locale that names no language, such as
// C.UTF-8, or that has a modifier, such as de_DE@euro. It gives Fyne the user's languages in a form that it reads.
//
// It must be initialised before Fyne is, in the way that skipinit explains, and so imports nothing but os.
package plainlocale

import "os"

func init() {
	for _, name := range []string{"LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"} {
		if locales := os.Getenv(name); locales != "" {
			_ = os.Setenv("LANGUAGE", languagesOf(locales)) // fails only for a malformed name or value
			return
		}
	}
}

// languagesOf keeps the language and the country of each locale in a list, and gives English if that leaves none.
func languagesOf(locales string) string {
	languages, start := "", 0
	for end, c := range locales + ":" {
		if c != ':' {
			continue
		}
		if language := languageOf(locales[start:end]); language != "" {
			languages += ":" + language
		}
		start = end + 1
	}
	if languages == "" {
		return "en"
	}
	return languages[1:]
}

// languageOf gives de_DE for de_DE.UTF-8@euro, and "" for what is no language.
func languageOf(locale string) string {
	language := span(locale, 'a', 'z')
	if language < 2 || language > 3 {
		return ""
	}
	const country = 2
	rest := locale[language:]
	if rest != "" && (rest[0] == '_' || rest[0] == '-') && span(rest[1:], 'A', 'Z') == country {
		return locale[:language+1+country]
	}
	return locale[:language]
}

// span counts the bytes at the start of a text that lie in a range.
func span(text string, first, last byte) int {
	n := 0
	for n < len(text) && first <= text[n] && text[n] <= last {
		n++
	}
	return n
}
