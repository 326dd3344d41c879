package plainlocale

import "testing"

func TestOnlyLanguagesAreKept(t *testing.T) {
	for locales, want := range map[string]string{
		"C.UTF-8": "en", "POSIX": "en", "german": "en", ":": "en", "/usr/lib/locale/x": "en",
		"de_DE@euro": "de_DE", "sr_RS.UTF-8@latin": "sr_RS", "en@quot": "en", "nan_TW": "nan_TW", "pt-BR": "pt-BR",
		"en_US:C": "en_US", "es_AR::es:en_": "es_AR:es:en",
	} {
		if got := languagesOf(locales); got != want {
			t.Errorf("%s gives %s, want %s", locales, got, want)
		}
	}
}
