package picture

import (
	"bytes"
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"mayhap/views/graph/scene"
)

// scripts has labels that need other fonts than the window's, or shaping, or more than TeX has.
var scripts = []string{"αίτημα", "запрос", "þing", "开门", "ドア", "فتح.1", "פתח", "खोलो", "e\u0301"}

func TestShapedTextIsDrawnInEveryFormat(t *testing.T) {
	// The window's own font has these letters, so this needs none of the system's.
	const plain, shaped = "vie", "vi\u0065\u0301"
	if scene.IsSimple(shaped) || scene.TextWidth(shaped)-scene.TextWidth(plain) > 0.05 {
		t.Errorf("the accent makes the text %v wide", scene.TextWidth(shaped))
	}
	for _, format := range Formats() {
		with, blank := labelled(shaped), labelled(shaped)
		blank.Edges[0].Route.HasLabel = false
		if len(written(t, format, with)) <= len(written(t, format, blank)) {
			t.Errorf("%s leaves the label out", format)
		}
	}
}

func TestAScriptOfTheSystemsFontsIsNoRowOfBoxes(t *testing.T) {
	box := scene.Letter("\U0010FFFD").Contours
	isBox := func(text string) bool { return slices.EqualFunc(scene.Letter(text).Contours, box, slices.Equal) }
	if listed, err := exec.Command("fc-list", ":lang=ar").Output(); err != nil || len(listed) == 0 {
		t.Skip("no font is known to have Arabic")
	}
	// A letter that is joined to others is narrower than it is alone.
	if alone, joined := scene.TextWidth("س"), scene.TextWidth("سسس"); isBox("س") || joined >= 3*alone {
		t.Errorf("the letters are %v and %v wide", alone, joined)
	}
}

func TestTikZNeedsOnlyTeXsOwnFontsAndFitsAPage(t *testing.T) {
	p := labelled(slices.Concat(scripts, hostile)...)
	p.Move(scene.Pt(3000, 0), p.Nodes[0].ID)
	text := string(written(t, TikZ, p))
	var width, height float64
	_, box, _ := strings.Cut(text, `\useasboundingbox (0,0) rectangle `)
	if _, err := fmt.Sscanf(box, "(%f,%f)", &width, &height); err != nil || width > 345 || height > 550 || strings.ContainsFunc(text, isBeyondTeX) {
		t.Fatalf("it is %v by %v (%v):\n%s", width, height, err, text)
	}
	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("there is no pdflatex to compile it with")
	}
	folder := t.TempDir()
	document := `\documentclass{article}\usepackage{tikz}\begin{document}\noindent` + "\n" + text + `\end{document}`
	if err := os.WriteFile(filepath.Join(folder, "p.tex"), []byte(document), 0o666); err != nil {
		t.Fatal(err)
	}
	latex := exec.CommandContext(t.Context(), "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "p.tex")
	latex.Dir = folder
	if log, err := latex.CombinedOutput(); err != nil || bytes.Contains(log, []byte("Overfull")) || !bytes.Contains(log, []byte("(1 page")) {
		t.Errorf("%v:\n%s", err, log)
	}
}

func TestALabelThatIsTooSmallToShowLeavesNoGap(t *testing.T) {
	s := &scene.Scene{
		Nodes: []scene.Node{{ID: "a", At: scene.Pt(50, 50)}, {ID: "b", At: scene.Pt(450, 50)}},
		Edges: []scene.Edge{{ID: "ab", From: "a", To: "b", Label: "on the line", LabelOffset: scene.Pt(1, 0)}},
	}
	s.Arrange()
	paint := func() []byte {
		img, palette := image.NewRGBA(image.Rect(0, 0, 100, 20)), scene.Light()
		var r Raster
		r.Begin(img, img.Rect, 0.2, scene.Point{}, palette.Paper)
		scene.Marked{Scene: s}.Paint(&r, &palette)
		return img.Pix
	}
	labelled := paint()
	if s.Edges[0].Route.HasLabel = false; !bytes.Equal(labelled, paint()) {
		t.Error("the label changes the line")
	}
}
