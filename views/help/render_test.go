package help

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
)

func TestAWordInAnotherStyleStaysWholeAtEveryWidth(t *testing.T) {
	test.NewTempApp(t)
	heightAt := func(width float32) float32 {
		text := typesetter{}.prose("The drawing appears when you stop. `SWITCHBOARD` has two.")
		text.Resize(fyne.NewSize(width, 500))
		return text.MinSize().Height
	}
	most := heightAt(150)
	for width := float32(200); width < 400; width++ {
		if height := heightAt(width); height > most {
			t.Errorf("at a width of %v the text is %v high", width, height)
		}
	}
}
