package assets

import (
	"bytes"
	"encoding/binary"
	"sync"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// monospace is Fyne's monospace font with more room under the baseline. Fyne
// rounds the baseline down to a whole pixel and cuts the text off at the font's
// descent, which at many sizes takes the whole of an underscore away.
var monospace = sync.OnceValue(func() fyne.Resource {
	const (
		directory      = 12  // the offset of a TrueType file's directory of tables
		placeInEntry   = 8   // of a table's place, in its entry there
		descentInTable = 6   // of the descent, in table hhea
		deeper         = 256 // an eighth of an em
	)
	font := bytes.Clone(theme.DefaultTextMonospaceFont().Content())
	entry := font[directory+bytes.Index(font[directory:], []byte("hhea")):]
	descent := font[binary.BigEndian.Uint32(entry[placeInEntry:])+descentInTable:]
	binary.BigEndian.PutUint16(descent, binary.BigEndian.Uint16(descent)-deeper) // it is negative
	return fyne.NewStaticResource("mayhap-monospace.ttf", font)
})
