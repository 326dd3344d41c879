//go:build !headless

package cli

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"image/png"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/goccy/go-graphviz"

	onlychild "mayhap/internal/skipinit/graphviz"
	"mayhap/views/graph/layout"
)

// asDot makes the test binary turn DOT into SVG. Only a process that is started as a layout's has Graphviz.
const asDot = "MAYHAP_TEST_AS_DOT"

func TestMain(m *testing.M) {
	if os.Getenv(asDot) != "" {
		if err := dotToSVG(context.Background()); err != nil {
			log.Fatal(err)
		}
		return
	}
	layout.Serve()
	os.Exit(m.Run())
}

func dotToSVG(ctx context.Context) error {
	source, readErr := io.ReadAll(os.Stdin)
	g, startErr := graphviz.New(ctx)
	graph, err := graphviz.ParseBytes(source)
	if err := errors.Join(readErr, startErr, err); err != nil {
		return err
	}
	return g.Render(ctx, graph, graphviz.SVG, os.Stdout)
}

func TestDrawWritesEachFormatWithNoDisplay(t *testing.T) {
	t.Setenv("DISPLAY", "")
	for name, want := range map[string]string{"p.svg": ">up</text>", "p.PNG": "\x89PNG", "p.pdf": "%PDF-", "p.tex": `\begin{tikzpicture}`} {
		path := filepath.Join(t.TempDir(), name)
		piped(t, stuckModel, "draw", "-", "-o", path, "--json").want(t, statusTrue, `"target":"P"`, `"states":3,"partial":false`)
		if data, err := os.ReadFile(path); !strings.Contains(string(data), want) {
			t.Errorf("%s lacks %q (%v)", name, want, err)
		}
	}
	img, err := png.Decode(strings.NewReader(piped(t, stuckModel, "draw", "-", "--format", "png", "--dark", "--layout", "arcs").out))
	if err != nil {
		t.Fatal(err)
	}
	if red, _, _, _ := img.At(0, 0).RGBA(); red > 0x4000 {
		t.Errorf("the paper is %v", img.At(0, 0))
	}
}

func TestDrawSaysWhenThePictureIsPartial(t *testing.T) {
	piped(t, hugeModel, "draw", "-", "--format", "svg", "--states", "5").want(t, statusTrue, "The picture is partial: it has 5 of more than", ">4</text>")
}

func TestDrawHighlightsATrace(t *testing.T) {
	trace := fileWith(t, filepath.Join(t.TempDir(), "p.trace"), "up\n")
	plain, lit := piped(t, stuckModel, "draw", "-", "--format", "svg"), piped(t, stuckModel, "draw", "-", "--format", "svg", "--trace", trace)
	if lit.want(t, statusTrue); strings.Count(lit.out, "<path") != strings.Count(plain.out, "<path")+1 {
		t.Errorf("one edge should have a halo in\n%s", lit.out)
	}
	piped(t, stuckModel, "draw", "-", "--format", "svg", "--trace", fileWith(t, trace, "up\ndown\n")).want(t, statusBadInput, "step 2, down, cannot happen")
}

func TestDrawRefusesBadFlags(t *testing.T) {
	piped(t, stuckModel, "draw", "-").want(t, statusBadInput, "-o model.svg")
	piped(t, stuckModel, "draw", "-", "-o", "p.jpg").want(t, statusBadInput, "not a picture format")
	piped(t, stuckModel, "draw", "-", "-o", "p.svg", "--states", "0").want(t, statusBadInput, "from 1 to")
	piped(t, stuckModel, "draw", "-", "-o", "p.svg", "--layout", "spiral").want(t, statusBadInput, "hierarchical")
}

// svgTexts gives what a viewer would show.
func svgTexts(t *testing.T, svg io.Reader) []string {
	var texts []string
	for decoder := xml.NewDecoder(svg); ; {
		token, err := decoder.Token()
		if start, ok := token.(xml.StartElement); ok && start.Name.Local == "text" {
			texts = append(texts, "")
			err = decoder.DecodeElement(&texts[len(texts)-1], &start)
		}
		if errors.Is(err, io.EOF) {
			return texts
		} else if err != nil {
			t.Fatal(err)
		}
	}
}

// The DOT export is judged by what Graphviz makes of it.
func TestLabelsStayTextInADrawingAndInDOT(t *testing.T) {
	labels := []string{`say "hi"`, `a[0]{b}`, `back\N\l\`, `<b>bold</b>`, `&amp;`, `=1+1`, `"];x->y["`}
	model := ""
	for i, label := range labels {
		model += fmt.Sprintf("S%d = %s.S%d\n", i, strconv.Quote(label), i+1)
	}
	path := fileWith(t, filepath.Join(t.TempDir(), "m.dmts"), model)
	cmd := exec.CommandContext(t.Context(), os.Args[0], onlychild.ChildFlag)
	cmd.Env = append(os.Environ(), asDot+"=1", "TMPDIR="+os.DevNull)
	var fromDOT bytes.Buffer
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(piped(t, "", "export", path, "--format", "dot").out), &fromDOT, t.Output()
	if err := cmd.Run(); err != nil {
		t.Fatal(err)
	}
	for name, svg := range map[string]io.Reader{"DOT": &fromDOT, "the drawing": strings.NewReader(piped(t, "", "draw", path, "--format", "svg").out)} {
		texts := svgTexts(t, svg)
		for _, label := range labels {
			if !slices.Contains(texts, label) {
				t.Errorf("%s has %q, without %s", name, texts, label)
			}
		}
	}
}

func TestDrawUsesAHandMadeLayout(t *testing.T) {
	const model = "../../views/graph/figure/testdata/door.lts"
	const place = `<text x="300" y="205.25"`
	piped(t, "", "draw", model, "--format", "svg").want(t, statusTrue, place)
	if out := piped(t, "", "draw", model, "--format", "svg", "--layout", "arcs").out; strings.Contains(out, place) {
		t.Error(out)
	}
}

func TestDrawFiltersAndSaysSoInThePicture(t *testing.T) {
	const model = "A = (a -> B), B = (b -> C | x? -> A), C = (c -> D), D = (d -> A | e -> ERROR)."
	trace := fileWith(t, filepath.Join(t.TempDir(), "p.trace"), "a\n")
	for flags, want := range map[string]string{
		"--hide-maybe --hide-error --hide b,c":    "a d A B moves left out D Left out: maybe transitions; ERROR; transitions on b and c.",
		"--near C":                                "b c e ERROR B C D",
		"--near-trace --steps 0 --trace " + trace: "a x? A B Left out: all but the trace.",
		"--through a --through b,x,d,e":           "Seen through a, b, x, d and e, with all else hidden. Minimised from 4 states to 3.",
	} {
		got := piped(t, model, append([]string{"draw", "-", "--format", "svg", "--layout", "arcs"}, strings.Fields(flags)...)...)
		got.want(t, statusTrue)
		texts := strings.Join(svgTexts(t, strings.NewReader(got.out)), " ")
		if !strings.Contains(texts, want) {
			t.Errorf("%s draws %s", flags, texts)
		}
	}
	path := filepath.Join(t.TempDir(), "p.svg")
	piped(t, model, "draw", "-", "-o", path, "--hide-error", "--json").want(t, statusTrue, `"states":4,"partial":true,"left_out":"Left out: ERROR.`)
	for flags, want := range map[string]string{
		"--hide z": "in A there is no action z", "--through tau": "no visible action tau", "--near 9": "no state 9",
		"--near-trace": "needs --trace", "--steps 2": "needs --near", "--hide ,": "at least one action",
		"--structure --hide-maybe": "not for --structure", "--copies apart": "needs --structure",
	} {
		piped(t, model, append([]string{"draw", "-", "-o", path}, strings.Fields(flags)...)...).want(t, statusBadInput, want)
	}
}

func TestDrawGivesTheStructureWithoutComposing(t *testing.T) {
	const model = "P = (a -> b -> c -> P). minimal ||S = (p[1..40]:P)/{tick/p[1..40].a}\\{tick}."
	piped(t, model, "draw", "-", "--structure", "--format", "svg").want(t, statusTrue, ">p[1..40]:P<", ">(tick)<", ">40 copies<", ">minimal<")
	piped(t, model, "draw", "-", "--structure", "--format", "tikz", "--copies", "apart").want(t, statusTrue, "{p.40:P}")
	piped(t, "", "draw", fileWith(t, filepath.Join(t.TempDir(), "m.dmts"), "A = a.A\n"), "--structure", "--format", "svg").want(t, statusBadInput, "only a model in FSP")
}
