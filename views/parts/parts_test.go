package parts

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/views/host"
)

func show(t *testing.T, content fyne.CanvasObject) fyne.Window {
	test.NewTempApp(t)
	w := test.NewTempWindow(t, content)
	w.SetPadded(false)
	w.Resize(fyne.NewSize(600, 400))
	return w
}

func press(w fyne.Window, key fyne.KeyName) { w.Canvas().Focused().TypedKey(&fyne.KeyEvent{Name: key}) }

func inDialog(w fyne.Window) bool { return w.Canvas().Overlays().Top() != nil }

func block(width, height float32) *canvas.Rectangle {
	r := &canvas.Rectangle{}
	r.SetMinSize(fyne.NewSize(width, height))
	return r
}

func TestShortenKeepsAsMuchAsFits(t *testing.T) {
	test.NewTempApp(t)
	const text = "a name with ünïcödé in the middle of it"
	width := func(s string) float32 { return fyne.MeasureText(s, 13, fyne.TextStyle{}).Width }
	if got := Shorten(text, width(text), 13, fyne.TextStyle{}); got != text {
		t.Errorf("a text that fits became %q", got)
	}
	for room := float32(20); room < width(text); room += 17 {
		got := Shorten(text, room, 13, fyne.TextStyle{})
		kept, cut := strings.CutSuffix(got, "…")
		longer := string([]rune(text)[:len([]rune(kept))+1]) + "…"
		if !cut || !strings.HasPrefix(text, kept) || width(got) > room || width(longer) <= room {
			t.Errorf("in %v: %q", room, got)
		}
	}
}

func TestButtonsAreUsedAgainAndLetGoOfOldActions(t *testing.T) {
	b, ran := NewButtons(), ""
	show(t, b.Row)
	action := func(label string) host.Action { return host.Action{Label: label, Run: func() { ran += label }} }
	b.Set(action("a"), action("b"))
	first, second := b.all[0], b.all[1]
	b.Set(action("c"))
	test.Tap(first)
	if ran != "c" || first.Text != "c" || second.OnTapped != nil || !slices.Equal(b.Row.Objects, []fyne.CanvasObject{first}) {
		t.Errorf("ran %q with %d buttons", ran, len(b.Row.Objects))
	}
}

func TestAskTakesEnterForTheLastAnswerAndEscapeForNone(t *testing.T) {
	w := show(t, block(1, 1))
	for key, want := range map[fyne.KeyName]string{fyne.KeyReturn: "save", fyne.KeyEscape: ""} {
		got := ""
		answer := func(label string) Answer { return Answer{Label: label, Run: func() { got += label }} }
		Ask(w, "Close", "Save it?", answer("discard"), answer("save"))
		press(w, key)
		if got != want || inDialog(w) {
			t.Errorf("%s answered %q, and the dialog is open: %v", key, got, inDialog(w))
		}
	}
}

func TestAFormStaysUntilItsValuesAreAccepted(t *testing.T) {
	w := show(t, block(1, 1))
	first, second := NewField("", nil, nil), NewField("", nil, nil)
	Form(w, "Limits", "Set", func() string {
		if first.Text == "" {
			return "Give a number."
		}
		return ""
	}, widget.NewFormItem("First", first), widget.NewFormItem("Second", second))
	press(w, fyne.KeyReturn)
	if !inDialog(w) || w.Canvas().Focused() != first {
		t.Fatal("a refusal must leave the dialog open, with the keyboard in its first field")
	}
	test.Type(first, "3")
	press(w, fyne.KeyReturn)
	if inDialog(w) {
		t.Error("the dialog stayed after its values were accepted")
	}
}

func TestPromptGivesOnlyATextThatWasConfirmed(t *testing.T) {
	w := show(t, block(1, 1))
	var got []string
	for _, c := range []struct {
		text string
		key  fyne.KeyName
	}{{"kept", fyne.KeyReturn}, {"dropped", fyne.KeyEscape}, {"", fyne.KeyReturn}} {
		Prompt(w, "Name", "", func(text string) { got = append(got, text) })
		test.Type(w.Canvas().Focused(), c.text)
		press(w, c.key)
	}
	if !slices.Equal(got, []string{"kept"}) || inDialog(w) {
		t.Errorf("got %q", got)
	}
}

func TestAListScrollsAsLittleAsRevealsAnItem(t *testing.T) {
	l, tapped := NewList(), -1
	w := show(t, l)
	items := make([]Item, 1000)
	for i := range items {
		items[i] = Item{Text: fmt.Sprint(i), Tapped: func() { tapped = i }}
	}
	l.SetItems(items)
	l.Reveal(500)
	test.TapCanvas(w.Canvas(), fyne.NewPos(50, 390))
	if tapped != 500 {
		t.Errorf("the last row in view is %d", tapped)
	}
	offset := l.GetScrollOffset()
	l.Reveal(499)
	if l.GetScrollOffset() != offset {
		t.Error("an item in view was scrolled to")
	}
	l.SetItems(items[:3])
	test.TapCanvas(w.Canvas(), fyne.NewPos(50, 5))
	if tapped != 0 {
		t.Errorf("the first row of a short list is %d", tapped)
	}
}

func TestOnlyARowThatCanBeTappedLightsUp(t *testing.T) {
	for _, item := range []Item{{Text: "plain"}, {Text: "link", Tapped: func() {}}} {
		row := NewRow(item)
		show(t, row)
		lit := func() bool {
			back, _ := test.WidgetRenderer(row).Objects()[0].(*canvas.Rectangle)
			_, _, _, alpha := back.FillColor.RGBA()
			return alpha > 0
		}
		row.MouseIn(&desktop.MouseEvent{})
		under := lit()
		row.MouseOut()
		if under != (item.Tapped != nil) || lit() {
			t.Errorf("%s: lit %v under the pointer, and %v after it", item.Text, under, lit())
		}
	}
}

func TestATabIsChosenByItsTitleAndClosedByItsCross(t *testing.T) {
	var got []string
	tabs := NewTabs(func(i int) { got = append(got, fmt.Sprint("chose ", i)) })
	tabs.OnClosed = func(i int) { got = append(got, fmt.Sprint("closed ", i)) }
	w := show(t, Flush(block(1, 1), tabs))
	tabs.Set([]string{"one", "two", "three"}, 0)
	tabs.Set([]string{"one", "three"}, 0)
	second := tabs.tabs[1]
	left, right := second.Position().X, second.Position().X+second.Size().Width
	for _, x := range []float32{left + 5, right - theme.InnerPadding(), right + 20} {
		test.TapCanvas(w.Canvas(), fyne.NewPos(x, 10))
	}
	if want := []string{"chose 1", "closed 1"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestASplitKeepsToItsOffsetAndToTheLeastSizes(t *testing.T) {
	left, right := block(100, 10), block(150, 10)
	s := Beside(left, right)
	show(t, s)
	want := func(when string, leading, trailing float32) {
		t.Helper()
		if left.Size().Width != leading || right.Size().Width != trailing {
			t.Errorf("%s: %v beside %v", when, left.Size(), right.Size())
		}
	}
	drag := func(x float32) {
		at := fyne.CurrentApp().Driver().AbsolutePositionForObject(s).AddXY(x, 50)
		s.grip.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{AbsolutePosition: at}})
	}
	want("at first", 300, 299)
	drag(-40)
	want("dragged off the left", 100, 499)
	drag(150)
	want("dragged open", 150, 449)
	right.Hide()
	s.Arrange()
	if left.Size().Width != 600 || s.grip.Visible() {
		t.Errorf("alone, the left side is %v", left.Size())
	}
}

func TestLayoutsShareOutTheRoom(t *testing.T) {
	bar, hidden, narrow, wide := block(10, 30), block(10, 50), block(1, 1), block(1, 1)
	hidden.Hide()
	row := container.New(Shares{1, 3}, narrow, wide)
	show(t, Flush(row, bar, hidden))
	if row.Position().Y != 30 || narrow.Size() != fyne.NewSize(150, 370) || wide.Position().X != 150 || wide.Size().Width != 450 {
		t.Errorf("the row is at %v, with cells of %v and %v", row.Position(), narrow.Size(), wide.Size())
	}
}

func TestAFlowWrapsAndASpillDropsWhereTheWidthIsShort(t *testing.T) {
	main, first, second, under := block(100, 20), block(200, 10), block(200, 10), block(1, 1)
	row := Flow(first, second)
	w := show(t, Flush(under, Spill(main, row)))
	gap := theme.Padding()
	for _, c := range []struct {
		width  float32
		second fyne.Position
		height float32
	}{
		{600, fyne.NewPos(400, 0), 20},
		{450, fyne.NewPos(200+gap, 20), 30},
		{300, fyne.NewPos(0, 30+gap), 40 + gap},
	} {
		w.Resize(fyne.NewSize(c.width, 400))
		at := row.Position().Add(second.Position())
		if at != c.second || under.Position().Y != c.height {
			t.Errorf("in %v the second is at %v, and what follows at %v", c.width, at, under.Position())
		}
	}
}
