package source

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestEveryFormReadsBackAndSavesTheSame(t *testing.T) {
	const text = "// Café – 5 €\nP = (bañarse -> P).\n\nQ = STOP.\n"
	for _, encoding := range []Encoding{UTF8, UTF16LE, UTF16BE, Windows1252} {
		for _, end := range []LineEnd{LF, CRLF, CR} {
			for _, bom := range []bool{false, encoding != Windows1252} {
				form := Form{encoding, bom, end}
				data, err := form.Encode(text)
				if err != nil {
					t.Fatal(err)
				}
				if file := Decode("f", data); file.Text != text || file.Form != form {
					t.Errorf("%+v came back as %+v: %q", form, file.Form, file.Text)
				}
			}
		}
	}
}

func TestEveryWindowsByteSurvivesSaving(t *testing.T) {
	var data []byte
	for b := byte(255); b >= ' '; b-- {
		data = append(data, 'x', b)
	}
	file := Decode("f", data)
	if saved, err := file.Form.Encode(file.Text); err != nil || !bytes.Equal(saved, data) {
		t.Errorf("got %q, %v", saved, err)
	}
}

func TestACharacterIsNeverDropped(t *testing.T) {
	_, err := Form{Encoding: Windows1252, LineEnd: CRLF}.Encode("é\na → b")
	if lost, ok := errors.AsType[*UnencodableError](err); !ok || lost.Rune != '→' || lost.At != (Position{2, 3}) {
		t.Errorf("got %v", err)
	}
}

func TestOffsetInvertsPosition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		file := New("f", rapid.StringOf(rapid.RuneFrom([]rune("aé→\n"))).Draw(t, "text"))
		for offset := range file.Text + "." {
			if got := file.Offset(file.Position(offset)); got != offset {
				t.Fatalf("offset %d came back as %d", offset, got)
			}
		}
	})
}

func TestTheCaretStandsUnderThePlace(t *testing.T) {
	file := New("f.lts", "P = STOP.\n\té = x\n")
	d := file.Errorf(Span{Start: strings.Index(file.Text, "x")}, "no %s", "x")
	if got, want := d.Error()+"\n"+d.Excerpt(), "f.lts:2:6: error: no x\n    2 | \té = x\n      | \t    ^"; got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	long := New("f", strings.Repeat("(", 1_000_000)).Errorf(Span{Start: 500_000}, "deep")
	if len(long.Excerpt()) > 400 {
		t.Errorf("a long line gave an excerpt of %d bytes", len(long.Excerpt()))
	}
}

func TestDidYouMean(t *testing.T) {
	names := []string{"BUFFER", "BUTTER", "P", "USER"}
	for typed, want := range map[string]string{"BUFER": "BUFFER", "buffer": "BUFFER", "UESR": "USER", "Q": "", "MISSING": ""} {
		if want != "" {
			want = "; did you mean " + want + "?"
		}
		if got := DidYouMean(typed, names); got != want {
			t.Errorf("%s: got %q, want %q", typed, got, want)
		}
	}
}

func TestQuoteLeavesBareOnlyWhatTheSyntaxTakes(t *testing.T) {
	hasNoSpace := func(name string) bool { return !strings.Contains(name, " ") }
	for name, want := range map[string]string{"a.1": "a.1", "": `""`, "say \"hi\"\n": `"say \"hi\"\n"`} {
		if got := Quote(name, hasNoSpace); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
