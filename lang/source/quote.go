package source

import "strconv"

// Quote writes a name so that a reader gets it back: as it is if the reader's syntax takes it bare, and
// otherwise as a Go string, which strconv.QuotedPrefix finds and strconv.Unquote reads.
// Every syntax here quotes so but for FSP, which doubles a quotation mark, and JSON.
func Quote(name string, isBare func(string) bool) string {
	if name != "" && isBare(name) {
		return name
	}
	return strconv.Quote(name)
}
