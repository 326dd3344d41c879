package diagram

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"mayhap/core"
	"mayhap/examples"
	"mayhap/views/graph/scene"
)

func drawn(t *testing.T, text string, copies Copies) *Diagram {
	t.Helper()
	doc, err := core.Parse(t.Context(), core.NewFile("m.lts", text), core.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return drawnTarget(t, doc, "", copies)
}

func drawnTarget(t *testing.T, doc *core.Document, target string, copies Copies) *Diagram {
	t.Helper()
	s, err := doc.Structure(t.Context(), target)
	if err != nil {
		t.Fatal(err)
	}
	d, err := New(t.Context(), s, copies)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func spell(s *scene.Scene) string {
	texts := []string{s.Title}
	for _, n := range s.Nodes {
		text := n.Label
		for _, row := range n.Rows {
			text += "; " + row.Text
		}
		texts = append(texts, text)
	}
	for _, e := range s.Edges {
		texts = append(texts, s.Node(e.From).Label+" -"+e.Label+"- "+s.Node(e.To).Label)
	}
	return strings.ReplaceAll(strings.Join(texts, " | "), "\n", "/")
}

func table(seats int) string {
	return fmt.Sprintf(`const N = %d
		GUEST = (sit -> left.take -> right.take -> eat -> left.drop -> right.drop -> GUEST). STICK = (take -> drop -> STICK).
		||TABLE = forall [i:0..N-1] (guest[i]:GUEST || {guest[i].left, guest[(i+1)%%N].right}::STICK).`, seats)
}

func TestWhatABoxAndALineSay(t *testing.T) {
	const parts = "P = (a -> b -> h -> P). Q = (c -> b -> Q). property SAFE = (b -> SAFE). ||IN = (P || Q).\n"
	for text, want := range map[string]string{
		parts + `||S = (P || Q/{a/c}) << {a} \{b, h}.`: "S/high priority: a | P; (h) | Q; a/c | P -a- Q | P -(b)- Q",
		parts + `||S = (IN || Q || SAFE).`:             "S | IN; composite of 2 parts; a; h | Q | SAFE; property | b | b -- IN | b -- Q | b -- SAFE | IN -c- Q",
		parts + `||S = (x:P || {x,y}::Q).`:             "S | x:P; .{a, h} | {x, y}::Q; x.c; y.{c, b} | x:P -x.b- {x, y}::Q",
		"P = (a -> P).":                                " | P; a",
		table(14):                                      "TABLE | guest[0..13]:GUEST; 14 copies; .{eat, sit} | {…}::STICK; 14 copies | guest[0..13]:GUEST -guest[0..13].{left, right}./{drop, take}- {…}::STICK",
	} {
		if got := spell(drawn(t, text, Automatic).Scene); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestARingOfFourteenIsPlainAndAlwaysTheSame(t *testing.T) {
	for _, seats := range []int{2, 3, 5, 7, 9, 12, 14} {
		s := drawn(t, table(seats), Apart).Scene
		// In the pane of a full screen, its labels must have 11 pixels.
		size := s.Bounds().Size().ZoomToFit(scene.Pt(1080, 700)) * scene.TextSize
		if faults := s.Faults(); len(s.Nodes) != 2*seats || faults.Overlaps+faults.Pierced+s.Crossings() > 0 || size < 11 {
			t.Errorf("%d seats: %+v, %d crossings, and labels of %f pixels", seats, faults, s.Crossings(), size)
		}
		if !reflect.DeepEqual(s, drawn(t, table(seats), Apart).Scene) {
			t.Errorf("%d seats are drawn in two ways", seats)
		}
	}
}

func TestADiagramSaysWhatItHasNoRoomFor(t *testing.T) {
	if got := drawn(t, table(100), Apart).Legend(); got != "Left out for lack of room: 50 of 200 parts, with their lines." {
		t.Error(got)
	}
}

func TestNothingOverlapsInTheExamples(t *testing.T) {
	for _, example := range examples.All() {
		doc, err := core.Parse(t.Context(), core.NewFile(example.File, example.Text), core.Options{})
		if err != nil || doc.Language() != core.FSP {
			continue
		}
		for _, entry := range doc.Entries() {
			if entry.Kind != core.CompositeEntry {
				continue
			}
			if faults := drawnTarget(t, doc, entry.Name, Automatic).Scene.Faults(); faults.Overlaps+faults.Pierced > 0 {
				t.Errorf("%s in %s: %+v", entry.Name, example.File, faults)
			}
		}
	}
}
